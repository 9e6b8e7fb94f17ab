import type { BeanDefinition, BeanQualifier, MethodOverride } from '../../beans/definition/bean-definition.js';
import { eachInTurn, type Pending } from '../../support/promises.js';
import type { ParserContext } from '../namespace-handler.js';
import { BEANS_NAMESPACE } from '../namespace-uris.js';
import type { XmlElement } from '../xml-element.js';
import { parseBeanAttributes } from './bean-attributes.js';
import { parseConstructorArg, parseProperty } from './injection-elements.js';

const DEFAULT_QUALIFIER = 'org.springframework.beans.factory.annotation.Qualifier';

/** The `id` of a `<bean>` and the words of its `name`. The first is the bean's name, the others are aliases. */
export function beanNamesOf(element: XmlElement): string[] {
  const id = element.optionalAttribute('id');
  const own = id === undefined ? [] : [id];
  return element.attribute('name') === undefined ? own : [...new Set([...own, ...element.listAttribute('name')])];
}

/** The definition of a `<bean>`, before other namespaces decorate it. Only nested values can make it wait. */
export function parseBean(
  element: XmlElement,
  name: string | undefined,
  context: ParserContext,
): BeanDefinition | Promise<BeanDefinition> {
  const definition = parseBeanAttributes(element, name, context);
  const pending = eachInTurn(element.children, (child) => parseChild(child, definition, context));
  return pending ? pending.then(() => finished(definition, element, name)) : finished(definition, element, name);
}

function parseChild(child: XmlElement, definition: BeanDefinition, context: ParserContext): Pending {
  if (child.namespace !== BEANS_NAMESPACE) return undefined;
  if (child.name === 'property') return parseProperty(child, definition, context);
  if (child.name === 'constructor-arg') return parseConstructorArg(child, definition, context);
  return void parseDetail(child, definition);
}

function finished(definition: BeanDefinition, element: XmlElement, name: string | undefined): BeanDefinition {
  // Of two qualifiers of one type, the later counts.
  definition.qualifiers &&= [...new Map(definition.qualifiers.map((each) => [each.type, each])).values()];
  if (definition.factoryMethod !== undefined && definition.methodOverrides) {
    element.fail(
      'A bean with a factory-method makes its own instance, so <lookup-method> and <replaced-method> cannot apply.',
    );
  }
  if (name === undefined && !(definition.className ?? definition.parent ?? definition.factoryBean)) {
    element.fail(`A ${element} without an id needs 'class', 'parent' or 'factory-bean'.`);
  }
  return definition;
}

function parseDetail(element: XmlElement, definition: BeanDefinition): void {
  if (element.name === 'description') {
    definition.description = element.text.trim();
  } else if (element.name === 'meta') {
    const attributes = (definition.attributes ??= new Map()) as Map<string, unknown>;
    attributes.set(...keyAndValueOf(element));
  } else if (element.name === 'qualifier') {
    ((definition.qualifiers ??= []) as BeanQualifier[]).push(parseQualifier(element));
  } else {
    ((definition.methodOverrides ??= []) as MethodOverride[]).push(parseMethodOverride(element));
  }
}

function parseQualifier(element: XmlElement): BeanQualifier {
  const type = element.attribute('type') === undefined ? DEFAULT_QUALIFIER : element.requiredAttribute('type');
  const value = element.attribute('value');
  const attributes = element.childrenNamed('attribute').map(keyAndValueOf);
  return { type, attributes: Object.fromEntries(value ? [['value', value], ...attributes] : attributes) };
}

/** `<arg-type>` chooses among overloads, which in JavaScript are all one method. */
function parseMethodOverride(element: XmlElement): MethodOverride {
  const method = element.requiredAttribute('name');
  return element.name === 'lookup-method'
    ? { kind: 'lookup', method, bean: element.optionalAttribute('bean') }
    : { kind: 'replace', method, replacer: element.requiredAttribute('replacer') };
}

function keyAndValueOf(element: XmlElement): [key: string, value: string] {
  return [element.requiredAttribute('key'), element.attribute('value')!];
}
