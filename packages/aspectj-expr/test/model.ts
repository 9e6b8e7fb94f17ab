// A small type model, written by hand: what any user of this package supplies.

import {
  compilePointcut,
  type CompileOptions,
  type MethodInfo,
  type NamedPointcut,
  type Scope,
  type Subject,
  type TypeInfo,
} from '@vernal/aspectj-expr';

const types = new Map<string, TypeInfo>();

/** An object of a modelled type. */
export interface Value {
  readonly type: TypeInfo;
}

function type(name: string, kind: TypeInfo['kind'], more: Partial<TypeInfo> = {}): TypeInfo {
  const isInstance = (value: unknown): boolean => {
    const own = (value as Partial<Value>).type;
    return own ? own === info || own.supertypes.includes(info) : kind === 'any' || typeof value === name;
  };
  const info: TypeInfo = {
    id: name,
    kind,
    names: [name],
    typeArguments: [],
    superclass: undefined,
    supertypes: [],
    annotations: [],
    isInstance,
    ...more,
  };
  types.set(name, info);
  return info;
}

export const unknown = type('unknown', 'any');
export const string = type('string', 'primitive');
export const number = type('number', 'primitive');
const nothing = type('void', 'primitive');
const strings = type('string[]', 'array', { typeArguments: [string] });
export const Audited = type('shop.Audited', 'annotation');
const audited = [{ type: Audited, value: { level: 'high' } }];
export const Item = type('shop.model.Item', 'class');
export const Book = type('shop.model.Book', 'class', { superclass: Item, supertypes: [Item], annotations: audited });
const Store = type('shop.Store', 'interface');
const Base = type('shop.impl.Base', 'class');
const Shop = type('shop.impl.Shop', 'class', { superclass: Base, supertypes: [Base, Store], annotations: audited });
type('Promise', 'class');
const promiseOfBook: TypeInfo = { ...types.get('Promise')!, typeArguments: [Book] };

function method(
  owners: TypeInfo[],
  name: string,
  returnType: TypeInfo,
  parameterTypes: TypeInfo[],
  more: Partial<MethodInfo> = {},
): MethodInfo {
  const parameters = parameterTypes.map((each) => ({ type: each, rest: each === strings, annotations: [] }));
  return {
    name,
    declaringType: owners[0]!,
    supertypes: owners[0]!.supertypes,
    annotations: [],
    parameters,
    hasModifier: (modifier) => modifier === 'public',
    signaturesIn: (owner) => (owners.includes(owner) ? [{ returnType, parameters }] : []),
    ...more,
  };
}

export const subject: Subject = { type: Shop, beanNames: ['shop', 'main shop'] };

/** Each method of `Shop`, with the arguments of one call. */
export const calls: readonly (readonly [MethodInfo, unknown[]])[] = [
  [method([Shop, Store], 'buy', number, [Item, number], { annotations: audited }), [{ type: Book }, 2]],
  [method([Shop, Store], 'find', promiseOfBook, [string]), ['tea']],
  [method([Shop], 'tag', nothing, [strings]), ['a', 'b']],
  [method([Shop], 'log', nothing, [unknown], { hasModifier: (modifier) => modifier === 'private' }), [7]],
  [method([Base], 'close', nothing, []), []],
];

export function scopeWith(...pointcuts: Omit<NamedPointcut, 'scope'>[]): Scope {
  const byName = new Map(pointcuts.map((each) => [each.name, each]));
  const scope: Scope = {
    findType: (name) => types.get(name),
    typeOf: (value) => (value as Partial<Value>).type,
    findPointcut: (name) => byName.get(name) && { ...byName.get(name)!, scope },
  };
  return scope;
}

/** The calls that an expression selects, each with what it binds. */
export function select(expression: string, options?: CompileOptions, scope: Scope = scopeWith()): string[] {
  const pointcut = compilePointcut(expression, scope, options);
  return calls.flatMap(([info, args]) => {
    const call = { proxy: subject, target: subject, args };
    const match = pointcut.match(subject, info);
    if (!match || match.test?.(call) === false) return [];
    return [info.name, ...[...match.bindings.values()].map((valueIn) => JSON.stringify(valueIn(call)))].join(' ');
  });
}
