import type { SourceLocation } from '../support/source-location.js';
import { didYouMean } from '../support/suggestion.js';
import { quoteValue } from '../support/secrets.js';
import { MAX_PROBLEMS } from './limits.js';
import { failAsInvalid, failAt, type ParsingProblem, XmlBeanDefinitionStoreException } from './problems.js';

/** An attribute, with its prefix resolved. One without a prefix has the empty namespace. */
export interface XmlAttribute {
  readonly namespace: string;
  /** The name without its prefix. */
  readonly name: string;
  /** The name as written. */
  readonly qualifiedName: string;
  readonly value: string;
  readonly location: SourceLocation;
}

/** What an element may hold. What is left out is not allowed. */
export interface ElementShape {
  readonly attributes?: readonly string[];
  /** Children in the element's own namespace. */
  readonly children?: readonly string[];
  readonly text?: boolean;
  /** Leave attributes of other namespaces to the caller. */
  readonly foreignAttributes?: boolean;
  /** Leave children of other namespaces, such as a `<bean>`, to the caller. */
  readonly foreignChildren?: boolean;
}

/** An element of a configuration file. Whatever finds a mistake throws an error that gives its file and line. */
export class XmlElement {
  /** The name without its prefix. */
  readonly name: string;

  constructor(
    readonly namespace: string,
    /** The name as written. */
    readonly qualifiedName: string,
    readonly location: SourceLocation,
    /** All but the `xmlns`, `xml:` and `xsi:` attributes, in the order written. */
    readonly attributes: readonly XmlAttribute[],
    readonly children: readonly XmlElement[],
    /** The element's own text and CDATA, untrimmed. */
    readonly text: string,
  ) {
    this.name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
  }

  /** The value of an attribute without a prefix, exactly as written. */
  attribute(name: string): string | undefined {
    return this.#find(name)?.value;
  }

  /** The trimmed value of an attribute, unless it is missing or blank. */
  optionalAttribute(name: string): string | undefined {
    return this.attribute(name)?.trim() || undefined;
  }

  /** The trimmed value of an attribute that must be there and not be blank. */
  requiredAttribute(name: string): string {
    const value = this.attribute(name) ?? failAsInvalid(this.location, `${this} needs the attribute '${name}'.`);
    return value.trim() || this.fail(`'${name}' of ${this} is empty.`, name);
  }

  /** The value of an attribute that takes one of a few words. */
  enumAttribute<const Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const value = this.attribute(name)?.trim();
    if (value === undefined || words.includes(value as Word)) return value as Word | undefined;
    const problem = `'${name}' of ${this} is ${quoteValue(name, value)}, but must be one of: ${words.join(', ')}.`;
    return failAsInvalid(this.#locationOf(name), problem + didYouMean(value, words));
  }

  booleanAttribute(name: string): boolean | undefined {
    const value = this.attribute(name)?.trim();
    // XML Schema spells the booleans as digits too.
    if (value === '1' || value === '0') return value === '1';
    return value === undefined ? undefined : this.enumAttribute(name, ['true', 'false']) === 'true';
  }

  integerAttribute(name: string): number | undefined {
    const value = this.attribute(name)?.trim();
    if (value === undefined) return undefined;
    if (/^[-+]?\d{1,15}$/.test(value)) return Number(value);
    return this.fail(`'${name}' of ${this} is ${quoteValue(name, value)}, but must be a whole number.`, name);
  }

  /** The words of an attribute, separated by commas, semicolons or white space. */
  listAttribute(name: string): string[] {
    return this.attribute(name)?.match(/[^,;\s]+/g) ?? [];
  }

  /** The children of this name in the element's own namespace. */
  childrenNamed(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name && child.namespace === this.namespace);
  }

  /** The child of this name, of which there may be one at most. */
  child(name: string): XmlElement | undefined {
    const [first, second] = this.childrenNamed(name);
    return second ? failAsInvalid(second.location, `${this} takes only one ${second}.`) : first;
  }

  /** Rejects every attribute, child and text that `shape` does not allow, all in one error, with suggestions. */
  check(shape: ElementShape): void {
    const { attributes = [], children = [] } = shape;
    const problems: ParsingProblem[] = [];
    for (const { namespace, name, qualifiedName, location } of this.attributes) {
      if (problems.length === MAX_PROBLEMS) break;
      if (namespace === '' ? attributes.includes(name) : shape.foreignAttributes && namespace !== this.namespace)
        continue;
      problems.push({
        location,
        message: `${this} has no attribute '${qualifiedName}'.${hint(name, attributes, namespace)}`,
      });
    }
    for (const child of this.children) {
      if (problems.length === MAX_PROBLEMS) break;
      const foreign = child.namespace !== this.namespace;
      if (foreign ? shape.foreignChildren : children.includes(child.name)) continue;
      const advice =
        foreign && children.includes(child.name)
          ? ` It must be in the namespace of ${this}.`
          : hint(child.name, children);
      problems.push({ location: child.location, message: `${child} is not allowed in ${this}.${advice}` });
    }
    if (!shape.text && /[^ \t\n\r]/.test(this.text)) {
      problems.push({
        location: this.location,
        message: `${this} cannot hold text. Remove the text, or make it a comment.`,
      });
    }
    if (problems.length > 0) throw new XmlBeanDefinitionStoreException(problems);
  }

  /** Throws an error at the line of the element, or of one of its attributes. */
  fail(message: string, attributeName?: string): never {
    return failAt(attributeName === undefined ? this.location : this.#locationOf(attributeName), message);
  }

  /** `<aop:config>`, for messages. */
  toString(): string {
    return `<${this.qualifiedName}>`;
  }

  #locationOf(name: string): SourceLocation {
    return this.#find(name)?.location ?? this.location;
  }

  #find(name: string): XmlAttribute | undefined {
    // Asked some twenty times for each bean, mostly before it is optimized, when an iterator is dear.
    const { attributes } = this;
    for (let index = 0; index < attributes.length; index++) {
      if (attributes[index]!.qualifiedName === name) return attributes[index];
    }
    return undefined;
  }
}

function hint(name: string, allowed: readonly string[], namespace: string = ''): string {
  if (namespace !== '' && allowed.includes(name)) return ` Did you mean '${name}', without a prefix?`;
  return didYouMean(name, allowed) || (allowed.length > 0 ? ` It takes: ${allowed.join(', ')}.` : '');
}
