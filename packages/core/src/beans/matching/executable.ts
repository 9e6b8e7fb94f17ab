import type { ClassPath } from '../../reflect/class-path.js';
import type { Class, MethodDeclaration, Signature, Type, UnreadType } from '../../reflect/type-model.js';
import { classType, constructorsOf, findMethods, runtimeClassOf } from '../../reflect/type-reader.js';
import { supertypesOf, withoutNullish } from '../../reflect/type-relations.js';
import type { BeanRecord } from '../registry/bean-record.js';

/** What is called to make a bean. Working this out creates nothing. */
export interface Executable {
  readonly kind: 'constructor' | 'function' | 'static' | 'instance' | 'supplier';
  /** For messages: `constructor`, `factory method 'create'`. */
  readonly description: string;
  readonly owner: Class | undefined;
  readonly method: string | undefined;
  /** One for each overload. The source is read only when this is called. */
  signatures(): readonly (Signature | MethodDeclaration)[] | UnreadType;
}

const UNDECLARED: UnreadType = {
  kind: 'unread',
  erased: false,
  reason: 'No TypeScript declares it. Give the arguments in the definition, or give a token for each parameter.',
};

/** `factoryType` is the type of the definition's factory bean, if it has one. */
export function executableOf(record: BeanRecord, classPath: ClassPath, factoryType?: Type): Executable {
  const { className = '', factoryBean, factoryMethod: method, instanceSupplier } = record.definition;
  if (factoryBean !== undefined && method !== undefined) {
    const type = factoryType && withoutNullish(factoryType);
    const owner = type?.kind === 'reference' ? runtimeClassOf(type.declaration) : undefined;
    return {
      kind: 'instance',
      description: `factory method '${method}'`,
      owner,
      method,
      signatures: () => methodSignatures(type, method, false),
    };
  }
  const owner = record.beanClass(classPath);
  if (method !== undefined && !isJavaValueOf(owner, method)) {
    const signatures = (): ReturnType<Executable['signatures']> =>
      typeof owner === 'function'
        ? methodSignatures(classType(owner), method, true)
        : orUndeclared(classPath.functionSignatures(`${className.split('#')[0]}#${method}`));
    return {
      kind: 'static',
      description: `factory method '${method}'`,
      owner: typeof owner === 'function' ? owner : undefined,
      method,
      signatures,
    };
  }
  if (instanceSupplier || !owner) {
    return { kind: 'supplier', description: 'supplier', owner: undefined, method, signatures: () => UNDECLARED };
  }
  if (namesFactoryFunction(record, owner)) {
    const signatures = (): ReturnType<Executable['signatures']> =>
      className ? orUndeclared(classPath.functionSignatures(className)) : UNDECLARED;
    return { kind: 'function', description: `factory function '${owner.name}'`, owner: undefined, method, signatures };
  }
  return {
    kind: 'constructor',
    description: 'constructor',
    owner,
    method: undefined,
    signatures: () => constructorSignatures(owner),
  };
}

/** Java's `Integer.valueOf("4")` and its kin stand for their constructors. */
function isJavaValueOf(owner: unknown, method: string): boolean {
  return method === 'valueOf' && [String, Number, Boolean, BigInt].some((each) => each === owner);
}

function constructorSignatures(owner: Class): readonly Signature[] | UnreadType {
  const signatures = constructorsOf(classType(owner));
  return 'kind' in signatures || signatures.length > 0 ? signatures : [{ parameters: [], location: undefined }];
}

function methodSignatures(
  type: Type | undefined,
  name: string,
  isStatic: boolean,
): readonly MethodDeclaration[] | UnreadType {
  if (type?.kind !== 'reference') return type?.kind === 'unread' ? type : UNDECLARED;
  const methods = findMethods(type, name, isStatic);
  if (methods.length > 0 && methods.every((method) => method.parameters)) return methods;
  const unread = methods[0]?.returnType.kind === 'unread' ? methods[0].returnType : undefined;
  return unread ?? supertypesOf(type).find(({ declaration }) => declaration.unread)?.declaration.unread ?? UNDECLARED;
}

function orUndeclared(signatures: readonly MethodDeclaration[]): readonly MethodDeclaration[] | UnreadType {
  return signatures.length > 0 ? signatures : UNDECLARED;
}

/** `named` is what the record's definition names as its class. */
export function namesFactoryFunction(record: BeanRecord, named: Class): boolean {
  return (record.isFactoryFunction ??= isFactoryFunction(named));
}

const CAPITALIZED = /^[A-Z]/;

/** Tells `createPool` from `Pool`, which an older library also writes as a `function`. */
function isFactoryFunction(value: Class): boolean {
  if (typeof value !== 'function') return false;
  if (!Object.hasOwn(value, 'prototype')) return true;
  if (CAPITALIZED.test(value.name)) return false;
  const prototype = Object.getOwnPropertyDescriptor(value, 'prototype')!;
  return prototype.writable === true && Reflect.ownKeys(prototype.value as object).length <= 1;
}

/** Whether the constructor needs no argument. A derived class may pass its arguments on without naming any. */
export function takesNothing(beanClass: Class): boolean {
  const base: unknown = Object.getPrototypeOf(beanClass);
  return beanClass.length === 0 && (typeof base !== 'function' || takesNothing(base as Class));
}
