import type { ClassPath } from '../../reflect/class-path.js';
import type { ReferenceType, Signature, Type } from '../../reflect/type-model.js';
import { constructorsOf, runtimeClassOf } from '../../reflect/type-reader.js';
import { isAssignable, isGlobal, isInstance, UNKNOWN, withoutNullish } from '../../reflect/type-relations.js';
import { isPlainObject } from '../../support/plain-object.js';
import { didYouMean } from '../../support/suggestion.js';
import { elementsOf } from './collection-conversion.js';
import { attempt, type Conversion, mismatch, STRING, textMend, unsupported } from './conversion.js';
import { elementTypeOf, isUserClass, shapeOf } from './shapes.js';

const FACTORY_METHODS = ['valueOf', 'of', 'from', 'parse'];

export function toClass(conversion: Conversion, classPath: ClassPath): unknown {
  const { value, type } = conversion;
  const loaded = typeof value === 'string' ? attempt(conversion, () => classPath.loadClassSync(value.trim())) : value;
  if (isInstance(loaded, type)) return loaded;
  throw mismatch(conversion, 'Name a class of that type.');
}

/** Text names a static constant of the class, or is the one argument of a static factory or of the constructor. */
export function toInstance(conversion: Conversion<string, ReferenceType>, classPath: ClassPath): unknown {
  const { value, type } = conversion;
  const { declaration } = type;
  const constants = declaration.fields
    .filter((field) => field.static && field.visibility === 'public')
    .map(({ name }) => name);
  const factory = declaration.methods.find(
    (method) => method.static && FACTORY_METHODS.includes(method.name) && !method.async && takesText(method),
  );
  const constructors = constructorsOf(type);
  const canConstruct = !declaration.abstract && !('kind' in constructors) && constructors.some(takesText);
  const refuse = (): Error => unsupported(conversion, didYouMean(value, constants).trim() || textMend(type));
  const isConstant = constants.includes(value.trim());
  if (!isConstant && !factory && !canConstruct) throw refuse();

  const target =
    runtimeClassOf(declaration) ?? attempt(conversion, () => classPath.loadClassSync(classPath.nameOf(declaration)));
  const constant: unknown = isConstant ? Reflect.get(target, value.trim()) : undefined;
  if (constant instanceof target) return constant;
  if (!factory && !canConstruct) throw refuse();
  const made: unknown = attempt(conversion, () =>
    factory ? Reflect.apply(Reflect.get(target, factory.name), target, [value]) : Reflect.construct(target, [value]),
  );
  if (made instanceof target) return made;
  throw mismatch(conversion, `${declaration.name}.${factory?.name} gave no instance for it.`);
}

function takesText({ parameters: [first, ...others] = [] }: Signature): boolean {
  const isText = first !== undefined && first.type.kind !== 'unknown' && isAssignable(STRING, first.type);
  return isText && others.every(({ optional }) => optional);
}

/** The classes that converting a value may need, so that they can be imported first. */
export function classNamesIn(value: unknown, type: Type, classPath: ClassPath): string[] {
  const wanted = withoutNullish(type);
  if (typeof value === 'string' && wanted.kind === 'constructor') return [value.trim()];
  if (typeof value === 'string' && isUserClass(wanted))
    return runtimeClassOf(wanted.declaration) ? [] : [classPath.nameOf(wanted.declaration)];
  const element = elementTypeOf(wanted);
  if (element) return elementsOf(value, element).flatMap((each) => classNamesIn(each, element, classPath));
  if (!(value instanceof Map) && !isPlainObject(value)) return [];
  const shape = shapeOf(wanted);
  const [keys = UNKNOWN, values = shape?.others ?? UNKNOWN] =
    wanted.kind === 'reference' && isGlobal(wanted, 'Map') ? wanted.typeArguments : [];
  return (
    value instanceof Map ? [...value] : Object.entries(value).filter(([, each]) => typeof each === 'string')
  ).flatMap(([key, each]: unknown[]) => [
    ...classNamesIn(key, keys, classPath),
    ...classNamesIn(each, shape?.fields.find(({ name }) => name === key)?.type ?? values, classPath),
  ]);
}
