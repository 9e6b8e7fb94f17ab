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
    /** The element's own text and CDATA, untrimmed, without the indentation of its children. */
    readonly text: string,
  ) {
    this.name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
  }

  /** The value of an attribute without a prefix, exactly as written. */
  attribute(name: string): string | undefined {
    const { attributes } = this;
    for (let index = 0; index < attributes.length; index++) {
      if (attributes[index]!.qualifiedName === name) return attributes[index]!.value;
    }
    return undefined;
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
    const hasStrayText = !shape.text && this.text !== '' && /[^ \t\n\r]/.test(this.text);
    if (hasStrayText || !this.#holdsOnly(shape)) this.#reject(shape, hasStrayText);
  }

  /** Throws an error at the line of the element, or of one of its attributes. */
  fail(message: string, attributeName?: string): never {
    return failAt(attributeName === undefined ? this.location : this.#locationOf(attributeName), message);
  }

  /** `<aop:config>`, for messages. */
  toString(): string {
    return `<${this.qualifiedName}>`;
  }

  #holdsOnly(shape: ElementShape): boolean {
    const { attributes, children } = this;
    for (let index = 0; index < attributes.length; index++)
      if (!this.#allowsAttribute(shape, attributes[index]!)) return false;
    for (let index = 0; index < children.length; index++) if (!this.#allowsChild(shape, children[index]!)) return false;
    return true;
  }

  #reject(shape: ElementShape, hasStrayText: boolean): never {
    const attributes = this.attributes.filter((attribute) => !this.#allowsAttribute(shape, attribute));
    const children = this.children.filter((child) => !this.#allowsChild(shape, child));
    const problems: ParsingProblem[] = [
      ...attributes.slice(0, MAX_PROBLEMS).map((attribute) => unknownAttribute(this, attribute, shape)),
      ...children.slice(0, MAX_PROBLEMS).map((child) => unknownChild(this, child, shape)),
    ];
    const message = `${this} cannot hold text. Remove the text, or make it a comment.`;
    if (hasStrayText) problems.push({ location: this.location, message });
    throw new XmlBeanDefinitionStoreException(problems.slice(0, MAX_PROBLEMS));
  }

  #allowsAttribute(shape: ElementShape, { namespace, name }: XmlAttribute): boolean | undefined {
    return namespace === ''
      ? shape.attributes?.includes(name)
      : shape.foreignAttributes && namespace !== this.namespace;
  }

  #allowsChild(shape: ElementShape, { namespace, name }: XmlElement): boolean | undefined {
    return namespace === this.namespace ? shape.children?.includes(name) : shape.foreignChildren;
  }

  #locationOf(name: string): SourceLocation {
    return this.attributes.find(({ qualifiedName }) => qualifiedName === name)?.location ?? this.location;
  }
}

function unknownAttribute(
  owner: XmlElement,
  attribute: XmlAttribute,
  { attributes = [] }: ElementShape,
): ParsingProblem {
  const { name, qualifiedName, location } = attribute;
  const advice = attributes.includes(name) ? ` Did you mean '${name}', without a prefix?` : hint(name, attributes);
  return { location, message: `${owner} has no attribute '${qualifiedName}'.${advice}` };
}

function unknownChild(owner: XmlElement, child: XmlElement, { children = [] }: ElementShape): ParsingProblem {
  const advice = children.includes(child.name)
    ? ` It must be in the namespace of ${owner}.`
    : hint(child.name, children);
  return { location: child.location, message: `${child} is not allowed in ${owner}.${advice}` };
}

function hint(name: string, allowed: readonly string[]): string {
  return didYouMean(name, allowed) || (allowed.length > 0 ? ` It takes: ${allowed.join(', ')}.` : '');
}
