import { getOrCreate } from '../../support/get-or-create.js';
import type { SourceLocation } from '../../support/source-location.js';
import { BEANS_NAMESPACE, SPRING_SCHEMAS } from '../namespace-uris.js';
import { failAsInvalid } from '../problems.js';
import type { XmlAttribute } from '../xml-element.js';
import { failRepeated, type StartTag } from './start-tag.js';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const SCHEMA_INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
const USUAL_PREFIXES = ['aop', 'beans', 'c', 'context', 'mvc', 'p', 'tx', 'util'];

/** The namespaces that prefixes stand for, as a walk of the document enters and leaves its elements. */
export class Prefixes {
  /** Each prefix's declarations, the innermost last. With none, an element is Spring's own, as under the old DTD. */
  readonly #declared = new Map([
    ['', [BEANS_NAMESPACE]],
    ['xml', [XML_NAMESPACE]],
  ]);

  /** Takes up the declarations of `tag`, and gives its attributes that are not addressed to an XML processor. */
  enter(tag: StartTag): readonly XmlAttribute[] {
    for (const { qualifiedName, value, location } of tag.attributes.filter(isDeclaration)) {
      const prefix = declaredPrefix(qualifiedName);
      if (prefix && !value.trim()) failAsInvalid(location, `'${qualifiedName}' is empty. It must name a namespace.`);
      getOrCreate(this.#declared, prefix, () => []).push(value.trim() || BEANS_NAMESPACE);
    }
    return this.#resolveAttributes(tag);
  }

  leave(tag: StartTag): void {
    for (const { qualifiedName } of tag.attributes.filter(isDeclaration)) {
      this.#declared.get(declaredPrefix(qualifiedName))!.pop();
    }
  }

  namespaceOf(name: string, location: SourceLocation): string {
    const colon = name.indexOf(':');
    const prefix = colon < 0 ? '' : name.slice(0, colon);
    return this.#declared.get(prefix)?.at(-1) ?? failUndeclared(prefix, name, location);
  }

  #resolveAttributes(tag: StartTag): XmlAttribute[] {
    const attributes: XmlAttribute[] = [];
    const namesByNamespace = new Map<string, Set<string>>();
    for (const attribute of tag.attributes) {
      if (isDeclaration(attribute)) continue;
      const { qualifiedName, value, location } = attribute;
      const colon = qualifiedName.indexOf(':');
      const namespace = colon < 0 ? '' : this.namespaceOf(qualifiedName, location);
      const name = qualifiedName.slice(colon + 1);
      // Two prefixes may stand for one namespace.
      const names = getOrCreate(namesByNamespace, namespace, () => new Set());
      if (names.has(name)) failRepeated(tag.name, attribute);
      names.add(name);
      if (namespace === XML_NAMESPACE || namespace === SCHEMA_INSTANCE_NAMESPACE) continue;
      attributes.push({ namespace, name, qualifiedName, value, location });
    }
    return attributes;
  }
}

function isDeclaration({ qualifiedName }: XmlAttribute): boolean {
  return qualifiedName === 'xmlns' || qualifiedName.startsWith('xmlns:');
}

function declaredPrefix(declaration: string): string {
  return declaration.slice('xmlns:'.length);
}

function failUndeclared(prefix: string, name: string, location: SourceLocation): never {
  const usual = USUAL_PREFIXES.includes(prefix) ? SPRING_SCHEMAS + prefix : '...';
  const uri = prefix === 'xsi' ? SCHEMA_INSTANCE_NAMESPACE : usual;
  return failAsInvalid(
    location,
    `The prefix '${prefix}' of '${name}' is not declared. Add xmlns:${prefix}="${uri}" to the root element.`,
  );
}
