import { MAX_PROBLEMS } from '../limits.js';
import { BEANS_NAMESPACE } from '../namespace-uris.js';
import { BeanDefinitionParsingException, type ParsingProblem, XmlBeanDefinitionStoreException } from '../problems.js';
import type { ElementShape, XmlElement } from '../xml-element.js';

interface SchemaEntry extends ElementShape {
  readonly required?: readonly string[];
}

export const VALUE_ELEMENTS = ['bean', 'ref', 'idref', 'value', 'null', 'array', 'list', 'set', 'map', 'props'];

const HOLDS_VALUES = { children: ['description', ...VALUE_ELEMENTS], foreignChildren: true };
const COLLECTION = { attributes: ['value-type', 'merge'], ...HOLDS_VALUES };
const KEY_AND_VALUE = { attributes: ['key', 'value'], required: ['key', 'value'] };

/** What any version of the `beans` schema, or its DTD, allows. */
const SCHEMA = new Map<string, SchemaEntry>(
  Object.entries({
    beans: {
      attributes: [
        'profile',
        'default-lazy-init',
        'default-merge',
        'default-autowire',
        'default-autowire-candidates',
        'default-init-method',
        'default-destroy-method',
        'default-dependency-check',
      ],
      children: ['description', 'import', 'alias', 'bean', 'beans'],
      foreignAttributes: true,
      foreignChildren: true,
    },
    description: { text: true },
    import: { attributes: ['resource'], required: ['resource'] },
    alias: { attributes: ['name', 'alias'], required: ['name', 'alias'] },
    bean: {
      attributes: words(`id name class parent scope abstract lazy-init autowire depends-on autowire-candidate primary
        init-method destroy-method factory-method factory-bean dependency-check singleton`),
      children: ['description', 'meta', 'constructor-arg', 'property', 'qualifier', 'lookup-method', 'replaced-method'],
      foreignAttributes: true,
      foreignChildren: true,
    },
    meta: KEY_AND_VALUE,
    'constructor-arg': { attributes: ['index', 'type', 'name', 'ref', 'value'], ...HOLDS_VALUES },
    property: {
      attributes: ['name', 'ref', 'value'],
      required: ['name'],
      children: ['meta', ...HOLDS_VALUES.children],
      foreignChildren: true,
    },
    qualifier: { attributes: ['type', 'value'], children: ['attribute'] },
    attribute: KEY_AND_VALUE,
    'lookup-method': { attributes: ['name', 'bean'] },
    'replaced-method': { attributes: ['name', 'replacer'], children: ['arg-type'] },
    'arg-type': { attributes: ['match'], text: true },
    ref: { attributes: ['bean', 'local', 'parent'] },
    idref: { attributes: ['bean', 'local'] },
    value: { attributes: ['type'], text: true },
    null: { text: true },
    array: COLLECTION,
    list: COLLECTION,
    set: COLLECTION,
    map: { attributes: ['key-type', 'value-type', 'merge'], children: ['description', 'entry'] },
    entry: {
      attributes: ['key', 'key-ref', 'value', 'value-ref', 'value-type'],
      children: ['key', ...HOLDS_VALUES.children],
      foreignChildren: true,
    },
    key: HOLDS_VALUES,
    props: { attributes: ['value-type', 'merge'], children: ['prop'] },
    prop: { attributes: ['key'], required: ['key'], text: true },
  }),
);

export function isBeansElement(element: XmlElement, name: string): boolean {
  return element.name === name && element.namespace === BEANS_NAMESPACE;
}

/** Checks the element itself and which children it has, but not those children. */
export function checkShape(element: XmlElement): void {
  const entry = element.namespace === BEANS_NAMESPACE ? SCHEMA.get(element.name) : undefined;
  if (!entry) return;
  element.check(entry);
  if (entry.required) checkRequired(element, entry.required);
}

function checkRequired(element: XmlElement, names: readonly string[]): void {
  for (const name of names) if (element.attribute(name) === undefined) element.requiredAttribute(name);
}

/** Checks every element of the `beans` namespace from `element` down, and throws all their problems at once. */
export function checkTree(element: XmlElement): void {
  const problems: ParsingProblem[] = [];
  collectProblems(element, problems);
  if (problems.length > 0) throw new XmlBeanDefinitionStoreException(problems);
}

function collectProblems(element: XmlElement, problems: ParsingProblem[]): void {
  try {
    checkShape(element);
  } catch (error) {
    if (!(error instanceof BeanDefinitionParsingException)) throw error;
    problems.push(...error.problems);
  }
  const { children } = element;
  for (let index = 0; index < children.length && problems.length < MAX_PROBLEMS; index++)
    collectProblems(children[index]!, problems);
}

function words(text: string): string[] {
  return text.split(/\s+/);
}
