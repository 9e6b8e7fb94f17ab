import { asType, type Prediction } from '../beans/matching/type-predictor.js';
import { declareInterfaces } from '../reflect/interfaces.js';
import type { ReferenceType, Type } from '../reflect/type-model.js';
import { fieldsOf, runtimeClassOf } from '../reflect/type-reader.js';
import { supertypesOf } from '../reflect/type-relations.js';

/** An object with the class, the interfaces and the members that a bean will have, made without running any of its code. */
export function blankOf(type: Prediction): object {
  const declared = asType(type);
  if (declared.kind !== 'reference') return {};
  const beanClass = typeof type === 'function' ? type : runtimeClassOf(declared.declaration);
  return beanClass ? withMembers(Object.create(beanClass.prototype), [declared]) : blankImplementing([declared]);
}

/** What an interface proxy will be. */
export function blankImplementing(types: readonly ReferenceType[]): object {
  const blankClass = class {};
  Object.defineProperty(blankClass, 'name', { value: types[0]?.declaration.name });
  declareInterfaces(blankClass, ...types);
  return withMembers(new blankClass(), types);
}

/** Fields and arrow functions are not on a prototype, so only the source shows them. */
function withMembers(blank: object, types: readonly ReferenceType[]): object {
  const add = ({ name, static: isStatic }: { name: string; static: boolean }, value: unknown): void => {
    if (!isStatic && !(name in blank))
      Object.defineProperty(blank, name, { value, writable: true, configurable: true, enumerable: true });
  };
  for (const type of types) {
    const isClass = type.declaration.kind === 'class';
    for (const { declaration } of supertypesOf(type).filter((each) => !isClass || each.declaration.kind === 'class'))
      for (const method of declaration.methods) if (!method.optional) add(method, () => undefined);
    for (const field of fieldsOf(type))
      add(field, isFunction(field.type) && !field.optional ? () => undefined : undefined);
  }
  return blank;
}

function isFunction({ kind }: Type): boolean {
  return kind === 'function';
}

/** A blank that can be passed around and stored. Calling a method or reading a field goes to `onUse`, which throws. */
export function guarded(blank: object, onUse: (member: string) => never): object {
  return new Proxy(blank, {
    get(target, key, self) {
      const isMember = typeof key === 'string' && key in target && !(key in Object.prototype);
      if (!isMember) return Reflect.get(target, key);
      const member: unknown = descriptorOf(target, key).value;
      if (typeof member !== 'function') return onUse(key);
      // An order is most often a constant, which needs no instance.
      const call =
        key === 'getOrder'
          ? (): unknown => constantOf(member as () => unknown, self) ?? onUse(key)
          : (): never => onUse(key);
      return Object.defineProperty(call, 'length', { value: member.length });
    },
  });
}

function constantOf(method: () => unknown, self: object): unknown {
  try {
    return method.call(Object.create(Object.getPrototypeOf(self)));
  } catch {
    return undefined;
  }
}

function descriptorOf(holder: object, key: string): PropertyDescriptor {
  return Object.getOwnPropertyDescriptor(holder, key) ?? descriptorOf(Object.getPrototypeOf(holder), key);
}
