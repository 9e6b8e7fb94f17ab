import type { Class, ReferenceType, Signature, Type } from '../reflect/type-model.js';
import { classOf, classType, constructorsOf, findMethods } from '../reflect/type-reader.js';
import { isInstance, supertypesOf } from '../reflect/type-relations.js';
import { messageOf } from '../support/errors.js';
import { isObject, isPlainObject } from '../support/plain-object.js';
import { Problem } from './errors.js';
import { JavaType } from './java-types.js';

/** What converts the arguments of a call. A bean factory's `conversionService` fits. */
export interface ArgumentConverter {
  convert(value: unknown, type: Type, name?: string): unknown;
}

/** The arguments of a method, or of a constructor if `method` is undefined, as the types that it declares. */
export function convertArguments(
  target: unknown,
  method: string | undefined,
  args: readonly unknown[],
  converter: ArgumentConverter | undefined,
): readonly unknown[] {
  if (
    !converter ||
    !args.some(isData) ||
    !isObject(target) ||
    isData(target) ||
    isPlainObject(target) ||
    target instanceof JavaType
  )
    return args;
  const isClass = typeof target === 'function';
  const owner = classType(isClass ? (target as Class) : classOf(target));
  if (owner.declaration.global) return args;
  const declared = method === undefined ? constructorsOf(owner) : declaredMethods(owner, method, isClass);
  const { unread } = owner.declaration;
  if (unread?.erased) throw new Problem(`The declared types are needed to convert the arguments. ${unread.reason}`);
  const overloads = 'kind' in declared ? [] : declared.filter((each) => takes(each, args.length));
  const fits = (each: Signature): boolean => args.every((value, i) => isInstance(value, parameterAt(each, i).type));
  if (overloads.length === 0 || (overloads.length > 1 && overloads.some(fits))) return args;
  return args.map((value, index) => {
    const { name, type } = parameterAt(overloads[0]!, index);
    try {
      return isData(value) ? converter.convert(value, type, name) : value;
    } catch (cause) {
      throw new Problem(`The argument ${name ? `'${name}'` : index} does not fit: ${messageOf(cause)}`, { cause });
    }
  });
}

/** An interface proxy declares nothing itself, so its interfaces tell. */
function declaredMethods(owner: ReferenceType, name: string, isStatic: boolean): readonly Signature[] {
  const overloads = supertypesOf(owner).map((each) => findMethods(each, name, isStatic));
  return overloads.find((each) => each.some(({ parameters }) => parameters)) ?? [];
}

/** What an expression can spell itself. Any other object is passed as it is. */
function isData(value: unknown): boolean {
  if (!isObject(value)) return value != null;
  return Array.isArray(value) || classOf(value) === Map;
}

function takes({ parameters }: Signature, count: number): boolean {
  if (!parameters) return false;
  const needed = parameters.filter(({ optional, rest }) => !optional && !rest).length;
  return count >= needed && (count <= parameters.length || parameters.at(-1)?.rest === true);
}

function parameterAt({ parameters = [] }: Signature, index: number): { name: string | undefined; type: Type } {
  const { name, type, rest } = parameters[index] ?? parameters.at(-1)!;
  return { name, type: !rest ? type : type.kind === 'array' ? type.element : { kind: 'unknown' } };
}
