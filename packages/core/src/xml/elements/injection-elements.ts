import type { BeanDefinition, ConstructorArgument } from '../../beans/definition/bean-definition.js';
import { RuntimeBeanReference } from '../../beans/definition/values.js';
import { appended } from '../../support/short-lists.js';
import type { SourceLocation } from '../../support/source-location.js';
import { MAX_ARGUMENTS } from '../limits.js';
import type { ParserContext } from '../namespace-handler.js';
import { failAsInvalid, failAt } from '../problems.js';
import type { XmlElement } from '../xml-element.js';
import { valueElementsOf } from './value-elements.js';

export async function parseProperty(element: XmlElement, owner: BeanDefinition, context: ParserContext): Promise<void> {
  const name = element.requiredAttribute('name');
  const child = valueChildOf(element, `The property '${name}'`);
  addProperty(
    owner,
    name,
    child ? await context.parseValue(child, owner) : valueAttributeOf(element),
    element.location,
  );
}

export async function parseConstructorArg(
  element: XmlElement,
  owner: BeanDefinition,
  context: ParserContext,
): Promise<void> {
  const index = element.optionalAttribute('index') === undefined ? undefined : element.integerAttribute('index');
  if (index !== undefined && index < 0) element.fail(`'index' of ${element} counts from 0.`, 'index');
  const name = element.optionalAttribute('name');
  const type = element.optionalAttribute('type');
  const child = valueChildOf(element, String(element));
  const argument: ConstructorArgument = {
    value: child ? await context.parseValue(child, owner) : valueAttributeOf(element),
    source: element.location,
  };
  if (index !== undefined) argument.index = index;
  if (name !== undefined) argument.name = name;
  if (type !== undefined) argument.type = type;
  addConstructorArg(owner, argument, element.location);
}

export function addProperty(owner: BeanDefinition, name: string, value: unknown, location: SourceLocation): void {
  if (owner.properties.has(name)) {
    const line = owner.propertyLines?.get(name) ?? owner.source?.line ?? location.line;
    failAt(location, `The property '${name}' is set twice, here and on line ${line}. Remove one.`);
  }
  owner.properties.set(name, value);
  if (location.line === owner.source?.line) return;
  ((owner.propertyLines ??= new Map()) as Map<string, number>).set(name, location.line);
}

export function addConstructorArg(
  owner: BeanDefinition,
  argument: ConstructorArgument,
  location: SourceLocation,
): void {
  const { index } = argument;
  if (owner.constructorArgs.length === MAX_ARGUMENTS) {
    failAt(location, `The bean has more than the limit of ${MAX_ARGUMENTS} constructor arguments. Use a <list>.`);
  }
  if (index !== undefined && owner.constructorArgs.some((other) => other.index === index)) {
    failAt(location, `Two constructor arguments have the index ${index}. Remove one, or change its index.`);
  }
  argument.source = location;
  owner.constructorArgs = appended(owner.constructorArgs, argument);
}

/** The child that gives the value, if no attribute does. Exactly one of them must. */
function valueChildOf(element: XmlElement, subject: string): XmlElement | undefined {
  const hasOneAttribute = (element.attribute('value') === undefined) !== (element.attribute('ref') === undefined);
  if (hasOneAttribute && element.children.length === 0) return undefined;
  const [child, second] = valueElementsOf(element);
  if (second) failAsInvalid(second.location, `${subject} holds more than one value. Put them in a <list>.`);
  const given = ['value', 'ref'].filter((name) => element.attribute(name) !== undefined).map((name) => `'${name}'`);
  if (child) given.push(String(child));
  if (given.length > 1) element.fail(`${subject} has both ${given[0]} and ${given[1]}. Keep one.`);
  if (given.length === 0) element.fail(`${subject} has no value. Give it 'value', 'ref' or a child such as <null/>.`);
  return child;
}

function valueAttributeOf(element: XmlElement): unknown {
  return element.attribute('value') ?? new RuntimeBeanReference(element.requiredAttribute('ref'));
}
