import type { BeanDefinition } from '../../beans/definition/bean-definition.js';
import {
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from '../../beans/definition/values.js';
import type { Awaitable } from '../../support/promises.js';
import { defaultableBoolean } from '../document-defaults.js';
import type { ParserContext } from '../namespace-handler.js';
import { BEANS_NAMESPACE } from '../namespace-uris.js';
import { failAsInvalid } from '../problems.js';
import type { XmlElement } from '../xml-element.js';
import { isBeansElement, VALUE_ELEMENTS } from './beans-schema.js';

/** The value of any element of the `beans` namespace but `<bean>`. */
export function parseValueElement(
  element: XmlElement,
  owner: BeanDefinition,
  context: ParserContext,
): Awaitable<unknown> {
  switch (element.name) {
    case 'value':
      return typed(element.text, element.optionalAttribute('type'));
    case 'null':
      return null;
    case 'ref': {
      const attribute = soleAttribute(element, ['bean', 'local', 'parent']);
      return new RuntimeBeanReference(element.requiredAttribute(attribute), attribute === 'parent');
    }
    case 'idref':
      return new RuntimeBeanNameReference(element.requiredAttribute(soleAttribute(element, ['bean', 'local'])));
    case 'list':
    case 'set':
    case 'array':
      return parseCollection(element, element.name, owner, context);
    case 'map':
      return parseMap(element, owner, context);
    case 'props':
      return parseProps(element, context);
    default:
      return failAsInvalid(element.location, `${element} is not a value. Use one of: ${VALUE_ELEMENTS.join(', ')}.`);
  }
}

/** The children that are values, as opposed to notes and keys. */
export function valueElementsOf(element: XmlElement): XmlElement[] {
  return element.children.filter(
    ({ namespace, name }) =>
      namespace !== BEANS_NAMESPACE || (name !== 'description' && name !== 'meta' && name !== 'key'),
  );
}

export async function parseCollection(
  element: XmlElement,
  kind: ManagedCollection['kind'],
  owner: BeanDefinition,
  context: ParserContext,
): Promise<ManagedCollection> {
  const valueType = element.optionalAttribute('value-type');
  const values: unknown[] = [];
  for (const child of element.children) {
    if (!isBeansElement(child, 'description')) values.push(typed(await context.parseValue(child, owner), valueType));
  }
  return new ManagedCollection(kind, values, merges(element, context));
}

export async function parseMap(
  element: XmlElement,
  owner: BeanDefinition,
  context: ParserContext,
): Promise<ManagedMap> {
  const [keyType, valueType] = [element.optionalAttribute('key-type'), element.optionalAttribute('value-type')];
  const entries: [unknown, unknown][] = [];
  for (const entry of childrenOnly(element, 'entry')) {
    const ownType = entry.optionalAttribute('value-type');
    if (ownType !== undefined && entry.attribute('value') === undefined) {
      entry.fail(`'value-type' of ${entry} applies only to its 'value' attribute.`, 'value-type');
    }
    const key = await parseEntryPart(entry, 'key', keyElementsOf(entry), owner, context);
    const value = await parseEntryPart(entry, 'value', valueElementsOf(entry), owner, context);
    entries.push([typed(key, keyType), typed(value, ownType ?? valueType)]);
  }
  return new ManagedMap('map', entries, merges(element, context));
}

export function parseProps(element: XmlElement, context: ParserContext): ManagedMap {
  // Unlike a <value>, a <prop> is trimmed.
  const entries = childrenOnly(element, 'prop').map((prop) => [prop.attribute('key'), prop.text.trim()] as const);
  return new ManagedMap('props', entries, merges(element, context));
}

/** The key or the value of an `<entry>`: from the attribute `part`, from `part-ref`, or from a child. */
function parseEntryPart(
  entry: XmlElement,
  part: 'key' | 'value',
  children: readonly XmlElement[],
  owner: BeanDefinition,
  context: ParserContext,
): Awaitable<unknown> {
  const reference = `${part}-ref`;
  const attributes = [part, reference].filter((name) => entry.attribute(name) !== undefined);
  const count = attributes.length + children.length;
  if (count !== 1) {
    const problem = count === 0 ? `has no ${part}` : `has more than one ${part}`;
    entry.fail(
      `${entry} ${problem}. Give it one of '${part}', '${reference}' or a ${part === 'key' ? '<key>' : 'child'} element.`,
    );
  }
  if (children[0]) return context.parseValue(children[0], owner);
  return entry.attribute(part) ?? new RuntimeBeanReference(entry.requiredAttribute(reference));
}

function keyElementsOf(entry: XmlElement): XmlElement[] {
  const key = entry.child('key');
  const values = key ? valueElementsOf(key) : [];
  if (key && values.length === 0) key.fail(`${key} needs a child that gives the key, such as <value>.`);
  return values;
}

function childrenOnly(element: XmlElement, name: string): XmlElement[] {
  const children = element.children.filter((child) => !isBeansElement(child, 'description'));
  const stranger = children.find((child) => !isBeansElement(child, name));
  return stranger
    ? failAsInvalid(stranger.location, `${stranger} is not allowed in ${element}, which takes <${name}>.`)
    : children;
}

function soleAttribute(element: XmlElement, names: readonly string[]): string {
  const [name, second] = names.filter((candidate) => element.attribute(candidate));
  if (second !== undefined) element.fail(`${element} has both '${name}' and '${second}'. Keep one.`);
  return name ?? element.fail(`${element} names no bean. Write bean="...".`);
}

/** Gives plain text a type; leaves other values, and text that has a type already, as they are. */
function typed(value: unknown, typeName: string | undefined): unknown {
  return typeof value === 'string' && typeName !== undefined ? new TypedStringValue(value, typeName) : value;
}

function merges(element: XmlElement, { defaults }: ParserContext): boolean {
  return defaultableBoolean(element, 'merge') ?? defaults.merge ?? false;
}
