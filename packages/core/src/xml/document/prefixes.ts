import type { SourceLocation } from '../../support/source-location.js';
import { BEANS_NAMESPACE, SPRING_SCHEMAS } from '../namespace-uris.js';
import { failAsInvalid } from '../problems.js';
import type { XmlAttribute } from '../xml-element.js';
import type { StartTag } from './start-tag.js';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const SCHEMA_INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
const USUAL_PREFIXES = ['aop', 'beans', 'c', 'context', 'mvc', 'p', 'tx', 'util'];

/** The namespaces that prefixes stand for inside one element. The empty prefix is the default namespace. */
export class Prefixes {
  /** An element with no namespace is Spring's own, as in the files of the old DTD. */
  static readonly initial = new Prefixes(
    new Map([
      ['', BEANS_NAMESPACE],
      ['xml', XML_NAMESPACE],
    ]),
  );

  private constructor(
    private readonly declared: ReadonlyMap<string, string>,
    private readonly outer?: Prefixes,
  ) {}

  /** These prefixes, and those that `tag` declares. */
  inside(tag: StartTag): Prefixes {
    let declared: Map<string, string> | undefined;
    for (const { name, value, location } of tag.attributes) {
      if (!isDeclaration(name)) continue;
      const prefix = name.slice('xmlns:'.length);
      if (prefix && !value.trim()) failAsInvalid(location, `'${name}' is empty. It must name a namespace.`);
      (declared ??= new Map()).set(prefix, value.trim() || BEANS_NAMESPACE);
    }
    return declared ? new Prefixes(declared, this) : this;
  }

  namespaceOf(name: string, location: SourceLocation): string {
    const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
    const namespace = this.#lookUp(prefix);
    if (namespace !== undefined) return namespace;
    const usual = USUAL_PREFIXES.includes(prefix) ? SPRING_SCHEMAS + prefix : '...';
    const uri = prefix === 'xsi' ? SCHEMA_INSTANCE_NAMESPACE : usual;
    return failAsInvalid(
      location,
      `The prefix '${prefix}' of '${name}' is not declared. Add xmlns:${prefix}="${uri}" to <beans>.`,
    );
  }

  /** The attributes of `tag` that are addressed to the application rather than to an XML processor. */
  attributesOf(tag: StartTag): XmlAttribute[] {
    const attributes: XmlAttribute[] = [];
    const seen = new Set<string>();
    for (const { name: qualifiedName, value, location } of tag.attributes) {
      const colon = isDeclaration(qualifiedName) ? -1 : qualifiedName.indexOf(':');
      const namespace = colon < 0 ? '' : this.namespaceOf(qualifiedName, location);
      const name = qualifiedName.slice(colon + 1);
      const identity = colon < 0 ? name : `${name} ${namespace}`;
      if (seen.has(identity))
        failAsInvalid(location, `<${tag.name}> has the attribute '${qualifiedName}' twice. Remove one.`);
      seen.add(identity);
      if (isDeclaration(qualifiedName) || namespace === XML_NAMESPACE || namespace === SCHEMA_INSTANCE_NAMESPACE)
        continue;
      attributes.push({ namespace, name, qualifiedName, value, location });
    }
    return attributes;
  }

  #lookUp(prefix: string): string | undefined {
    return this.declared.get(prefix) ?? (this.outer && this.outer.#lookUp(prefix));
  }
}

function isDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}
