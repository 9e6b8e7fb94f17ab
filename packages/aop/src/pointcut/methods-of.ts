import { type Class, classOf, classType, supertypesOf } from '@vernal/core';
import { type AnyFunction, Method } from './method.js';

interface ClassMethods {
  readonly list: readonly Method[];
  readonly byName: ReadonlyMap<string, Method>;
  /** The methods that its instances have carried as properties. */
  readonly ofInstances: Map<string, Method>;
}

const known = new WeakMap<Class, ClassMethods>();

/** The methods of a class, inherited ones too, and those that an instance carries as properties. No types are read. */
export function methodsOf(type: Class, instance?: object): readonly Method[] {
  const { list, byName, ofInstances } = classMethods(type);
  const added = (instance ? ownMethodNames(instance) : []).filter((name) => !byName.has(name));
  if (added.length === 0) return list;
  const methodFor = (name: string): Method => {
    const method = new Method(name, type, (instance as Record<string, AnyFunction>)[name]);
    if (ofInstances.get(name)?.async !== method.async) ofInstances.set(name, method);
    return ofInstances.get(name)!;
  };
  return [...list, ...added.map(methodFor)];
}

/** The methods that an instance will have. With none to look at, its arrow-function properties come from its types. */
export function declaredMethodsOf(type: Class): Method[] {
  const methods = [...methodsOf(type)];
  for (const { declaration } of supertypesOf(classType(type)).filter((each) => each.declaration.kind === 'class')) {
    for (const each of declaration.methods) {
      const isProperty =
        !each.static && !each.abstract && !each.name.startsWith('#') && !methods.some(({ name }) => name === each.name);
      if (isProperty) methods.push(new Method(each.name, type));
    }
  }
  return methods;
}

/** A class's own static methods. A function in a static field is enumerable, and is not one. */
export function staticMethodsOf(type: Class): Method[] {
  return Object.entries(Object.getOwnPropertyDescriptors(type))
    .filter(([, { value, enumerable }]) => !enumerable && typeof value === 'function')
    .map(([name, { value }]) => new Method(name, type, value, undefined, true));
}

/** The names of an object's arrow-function properties, and of an object literal's methods. */
export function ownMethodNames(instance: object): string[] {
  return Object.keys(instance).filter((name) => isMethod(Object.getOwnPropertyDescriptor(instance, name)!.value));
}

/** A class, or a function with properties such as an Express application, is a value and keeps its identity. */
export function isMethod(value: unknown): value is AnyFunction {
  if (typeof value !== 'function' || Object.keys(value).length > 0) return false;
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}

/** A class's prototype and those it inherits from, nearest first, short of `Object.prototype`. */
export function prototypesOf(type: Class): object[] {
  const prototypes: object[] = [];
  for (
    let each = type.prototype as object | null;
    each && each !== Object.prototype;
    each = Object.getPrototypeOf(each)
  ) {
    prototypes.push(each);
  }
  return prototypes;
}

function classMethods(type: Class): ClassMethods {
  let methods = known.get(type);
  if (!methods) {
    const list = readMethods(type);
    methods = { list, byName: new Map(list.map((method) => [method.name, method])), ofInstances: new Map() };
    known.set(type, methods);
  }
  return methods;
}

function readMethods(type: Class): Method[] {
  const seen = new Set(['constructor']);
  const methods: Method[] = [];
  for (const prototype of prototypesOf(type)) {
    const declaringClass = Object.hasOwn(prototype, 'constructor')
      ? (prototype.constructor as Class)
      : classOf(prototype);
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (seen.has(name)) continue;
      seen.add(name);
      const { value } = Object.getOwnPropertyDescriptor(prototype, name)!;
      if (typeof value === 'function') methods.push(new Method(name, declaringClass, value));
    }
  }
  return methods;
}
