import {
  type Class,
  ClassPath,
  classType,
  IllegalArgumentException,
  type ReferenceType,
  supertypesOf,
  type TypeDeclaration,
} from '@vernal/core';
import type { InterfaceType } from './pointcut.js';

/** What the container calls a bean back through. It says nothing of what the bean is for. */
const CALLBACK_INTERFACE = /^(InitializingBean|DisposableBean|\w*Aware)$/;

/** The members that an interface, with those it extends, gives its users. */
export interface InterfaceMembers {
  readonly methods: readonly string[];
  readonly fields: readonly string[];
  /** False where there may be more, as with a token that plain JavaScript declares. */
  readonly complete: boolean;
}

/** Without a class path, a name is looked up from the folder of the calling module. */
export function resolveInterface(given: InterfaceType | string, classPath?: ClassPath): ReferenceType {
  if (typeof given === 'function') return classType(given);
  if (typeof given === 'object' && 'declaration' in given) return given;
  classPath ??= ClassPath.from();
  const type = typeof given === 'string' ? classPath.findType(given) : classPath.typeOf(given);
  if (type?.kind === 'reference') return type;
  throw new IllegalArgumentException(
    `There is no interface '${String(given)}' on the class path (${classPath.folders.join(', ')}).`,
  );
}

/** Every interface of a class, inherited ones too. Throws if they were erased. */
export function interfacesOf(type: Class): ReferenceType[] {
  if (type === Object) return [];
  const supertypes = supertypesOf(classType(type));
  const erased = supertypes.find(({ declaration }) => declaration.kind === 'class' && declaration.unread?.erased);
  if (erased) {
    throw new IllegalArgumentException(
      `Cannot tell which interfaces ${erased.declaration.name} implements, and so which kind of proxy ${type.name} needs. ` +
        `${erased.declaration.unread!.reason} Or set proxyTargetClass, which needs no types.`,
    );
  }
  return supertypes.filter(({ declaration }) => declaration.kind === 'interface');
}

/** Whether an interface is reason enough for an interface proxy: it has a method, and is not a callback. */
export function isBusinessInterface(type: ReferenceType): boolean {
  return supertypesOf(type).some(({ declaration }) => !isCallback(declaration) && declaration.methods.length > 0);
}

function isCallback({ global, packageName, name }: TypeDeclaration): boolean {
  return global || (packageName === '@vernal/core' && CALLBACK_INTERFACE.test(name));
}

export function membersOf(type: ReferenceType): InterfaceMembers {
  const declarations = supertypesOf(type).map(({ declaration }) => declaration);
  const namesOf = (kind: 'methods' | 'fields'): string[] => {
    const members = declarations.flatMap(
      (each): readonly { name: string; visibility: string; static: boolean }[] => each[kind],
    );
    return [...new Set(members.filter((each) => each.visibility === 'public' && !each.static).map(({ name }) => name))];
  };
  // What the built-in protocols, such as `Iterable`, declare are symbols, and those always pass through.
  const complete = declarations.every(({ unread, global, kind }) => !unread || (global && kind === 'interface'));
  return { methods: namesOf('methods'), fields: namesOf('fields'), complete };
}

export function withoutRepeats(types: readonly ReferenceType[]): ReferenceType[] {
  return types.filter(
    (type, index) => types.findIndex(({ declaration }) => declaration === type.declaration) === index,
  );
}
