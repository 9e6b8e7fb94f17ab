import type { BeanDefinition, ConstructorArgument } from '../../beans/definition/bean-definition.js';
import { RuntimeBeanReference } from '../../beans/definition/values.js';
import type { Pending } from '../../support/promises.js';
import { appended } from '../../support/short-lists.js';
import type { SourceLocation } from '../../support/source-location.js';
import { MAX_ARGUMENTS } from '../limits.js';
import type { ParserContext } from '../namespace-handler.js';
import { failAsInvalid, failAt } from '../problems.js';
import type { XmlElement } from '../xml-element.js';
import { valueElementsOf } from './value-elements.js';

export function parseProperty(element: XmlElement, owner: BeanDefinition, context: ParserContext): Pending {
  const name = element.requiredAttribute('name');
  const value = valueInAttributes(element);
  if (value !== undefined) return void addProperty(owner, name, value, element.location);
  return parseValueOf(element, `The property '${name}'`, owner, context).then((parsed) =>
    addProperty(owner, name, parsed, element.location),
  );
}

export function parseConstructorArg(element: XmlElement, owner: BeanDefinition, context: ParserContext): Pending {
  const argument: ConstructorArgument = { value: valueInAttributes(element), source: element.location };
  const isBare = argument.value !== undefined && element.attributes.length === 1;
  if (!isBare) parsePlace(element, argument);
  if (argument.value !== undefined) return void addConstructorArg(owner, argument, element.location);
  return parseValueOf(element, String(element), owner, context).then((value) =>
    addConstructorArg(owner, { ...argument, value }, element.location),
  );
}

/** What an argument says of the parameter that it is for. */
function parsePlace(element: XmlElement, argument: ConstructorArgument): void {
  const index = element.optionalAttribute('index') === undefined ? undefined : element.integerAttribute('index');
  if (index !== undefined && index < 0) element.fail(`'index' of ${element} counts from 0.`, 'index');
  const name = element.optionalAttribute('name');
  const type = element.optionalAttribute('type');
  if (index !== undefined) argument.index = index;
  if (name !== undefined) argument.name = name;
  if (type !== undefined) argument.type = type;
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

/** The value of an element that has one of `value` and `ref`, and no child. */
function valueInAttributes(element: XmlElement): unknown {
  const hasOneAttribute = (element.attribute('value') === undefined) !== (element.attribute('ref') === undefined);
  return hasOneAttribute && element.children.length === 0 ? valueAttributeOf(element) : undefined;
}

/** The value that a child or an attribute gives. Exactly one of them must. */
async function parseValueOf(
  element: XmlElement,
  subject: string,
  owner: BeanDefinition,
  context: ParserContext,
): Promise<unknown> {
  const [child, second] = valueElementsOf(element);
  if (second) failAsInvalid(second.location, `${subject} holds more than one value. Put them in a <list>.`);
  const given = ['value', 'ref'].filter((name) => element.attribute(name) !== undefined).map((name) => `'${name}'`);
  if (child) given.push(String(child));
  if (given.length > 1) element.fail(`${subject} has both ${given[0]} and ${given[1]}. Keep one.`);
  if (given.length === 0) element.fail(`${subject} has no value. Give it 'value', 'ref' or a child such as <null/>.`);
  return child ? context.parseValue(child, owner) : valueAttributeOf(element);
}

function valueAttributeOf(element: XmlElement): unknown {
  return element.attribute('value') ?? new RuntimeBeanReference(element.requiredAttribute('ref'));
}
