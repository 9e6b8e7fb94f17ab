import {
  type BeanQualifier,
  type Class,
  classType,
  type ConfigurableListableBeanFactory,
  type DependencyHints,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
  type Type,
  UNKNOWN,
  withoutNullish,
} from '@vernal/core';
import type { ServiceIdentifier } from 'inversify';
import { BindingNames, constraintText } from './binding-names.js';
import { isConstrained, type ServiceRequest, textOf } from './bindings.js';
import { type ElementMetadata, MULTI_INJECT, UNMANAGED } from './class-metadata.js';
import { standsFor } from './identifier-types.js';

/** No bean is of this type, so the parameter is left out. */
const NOTHING: DependencyHints = { type: { kind: 'primitive', name: 'never' }, required: false };

/** Says in Vernal's terms what Inversify's decorators ask for at a point of a declared type. */
export function hintsOf(
  element: ElementMetadata,
  declared: Type,
  factory: ConfigurableListableBeanFactory,
): DependencyHints {
  if (element.kind === UNMANAGED) return NOTHING;
  const { value, name, tags, optional = false } = element;
  const type = withoutNullish(declared);
  // A declaration says more than the emitted class, which has lost its type arguments.
  if (value === undefined || (element.isFromTypescriptParamType && type.kind !== 'unread'))
    return { ...qualifiedBy(qualifiersOf(element)), ...(optional && { required: false }) };

  const request = { id: typeof value === 'object' ? value.unwrap() : value, name, tags };
  if (element.kind === MULTI_INJECT)
    return hintsForAll(request, type.kind === 'array' ? type.element : type, optional, factory);
  return { ...hintsForOne(request, type, factory), required: !optional };
}

function hintsForOne(
  request: ServiceRequest,
  declared: Type,
  factory: ConfigurableListableBeanFactory,
): DependencyHints {
  const { id, name } = request;
  if (typeof id === 'function' && !isConstrained(request)) return { type: typeOf(id, declared) };

  const bound = BindingNames.above(factory)?.namesFor(request) ?? [];
  const names = beanNamedAfter(request, factory) ?? bound;
  if (names.length === 1) return { type: UNKNOWN, beanName: names[0]! };
  if (names.length > 1) {
    const message = `Inversify has ${names.length} bindings for '${textOf(id)}'. Use @multiInject, or constrain them.`;
    throw new NoUniqueBeanDefinitionException(message, names);
  }

  const type = typeOf(id, declared);
  if (isSearchable(type)) return { type, ...qualifiedBy(qualifiersFor(request, type)) };
  const isOnlyNamed = type.kind !== 'primitive' && name !== undefined && !request.tags?.size;
  return { type: UNKNOWN, beanName: isOnlyNamed ? textOf(name) : spellingOf(request) };
}

/** Bindings and beans together, so that the members of a group can move over one at a time. */
function hintsForAll(
  request: ServiceRequest,
  declared: Type,
  optional: boolean,
  factory: ConfigurableListableBeanFactory,
): DependencyHints {
  const bound = BindingNames.above(factory)?.namesFor(request) ?? [];
  const beanNames = [...bound, ...(beanNamedAfter(request, factory) ?? [])];
  const type = typeOf(request.id, declared);
  if (!isSearchable(type)) {
    if (beanNames.length > 0 || optional) return { type: UNKNOWN, beanNames, required: false };
    throw new NoSuchBeanDefinitionException(
      `No bean or binding is named '${spellingOf(request)}'. Declare the type of the elements, or add @optional().`,
    );
  }
  const required = !optional && !isOwnIdentifier(request.id, type);
  return { type: { kind: 'array', element: type }, beanNames, required, ...qualifiedBy(qualifiersFor(request, type)) };
}

/** A bean takes the place of the bindings whose name it has, as a child's bean hides its parent's. */
function beanNamedAfter(request: ServiceRequest, factory: ConfigurableListableBeanFactory): string[] | undefined {
  const name = spellingOf(request);
  const isBean = factory.containsLocalBean(name) || factory.findMergedBeanDefinition(name) !== undefined;
  return typeof request.id !== 'function' && isBean ? [name] : undefined;
}

function spellingOf(request: ServiceRequest): string {
  return isConstrained(request) ? `${textOf(request.id)}@${constraintText(request)}` : textOf(request.id);
}

function typeOf(id: ServiceIdentifier, declared: Type): Type {
  return typeof id !== 'function' || standsFor(id, declared) ? declared : classType(id as Class);
}

/** An erased type counts, so that the container says what is missing from this deployment. */
function isSearchable(type: Type): boolean {
  return type.kind === 'reference' || (type.kind === 'unread' && type.erased);
}

/** `'plugins'` is as good as `'Plugin'`. */
function isOwnIdentifier(id: ServiceIdentifier, type: Type): boolean {
  return typeof id === 'function' || standsFor(id, type) || standsFor(textOf(id).replace(/s$/, ''), type);
}

/** An identifier that is not the type's own picks among the beans of that type, unless a constraint does. */
function qualifiersFor(request: ServiceRequest, type: Type): BeanQualifier[] {
  const { id } = request;
  return qualifiersOf(isConstrained(request) || isOwnIdentifier(id, type) ? request : { name: textOf(id) });
}

function qualifiersOf({ name, tags = new Map() }: Omit<ServiceRequest, 'id'>): BeanQualifier[] {
  return [
    ...(name === undefined ? [] : [{ type: 'Qualifier', attributes: { value: textOf(name) } }]),
    ...Array.from(tags, ([key, value]) => ({ type: 'tagged', attributes: { [textOf(key)]: value } })),
  ];
}

function qualifiedBy(qualifiers: BeanQualifier[]): DependencyHints {
  return qualifiers.length > 0 ? { qualifiers } : {};
}
