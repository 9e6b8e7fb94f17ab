import path from 'node:path';
import type { Declaration } from './declarations/declaration.js';
import { declarations } from './declarations/registry.js';
import { heritageOf } from './declarations/supertypes.js';
import { reference } from './declarations/types.js';
import { declaredInterfaces, hierarchy } from './declared-interfaces.js';
import { callingScripts } from './runtime/call-site.js';
import { classOf, lineageOf } from './runtime/classes.js';
import type { Class, ReferenceType, TypeDeclaration, UnreadType } from './type-model.js';
import { erasedError, lacksMethodOf } from './type-relations.js';
import { TypeToken } from './type-token.js';

let answers = new WeakMap<Class, Map<TypeToken, boolean>>();

/**
 * Plain JavaScript's `implements`: gives the whole list of interfaces of one class, or of one object.
 * `class Audit { static { declareInterfaces(this, Ordered); } }`
 */
export function declareInterfaces(classOrObject: object, ...interfaces: (TypeToken | ReferenceType)[]): void {
  const isClass = typeof classOrObject === 'function';
  declaredInterfaces.set(classOrObject, {
    interfaces,
    script: isClass ? callingScripts(declareInterfaces, 1)[0] : undefined,
  });
  if (!isClass || !declarations.knownOfClass(classOrObject as Class)) return;
  answers = new WeakMap();
  hierarchy.revision++;
}

/** Whether a class or an object declares an interface, itself or through a supertype. Throws if that was erased. */
export function declaresInterface<T>(classOrInstance: unknown, token: TypeToken<T>): boolean {
  if (Object(classOrInstance) !== classOrInstance) return false;
  const subject = classOrInstance as object;
  const isClass = typeof subject === 'function' && subject.prototype !== undefined;
  if (lacksMethodOf(token, isClass ? subject.prototype : subject)) return false;
  if (!isClass && isListed(subject, token)) return true;
  const c = isClass ? (subject as Class) : classOf(subject);
  let byToken = answers.get(c);
  if (byToken === undefined) answers.set(c, (byToken = new Map()));
  if (!byToken.has(token)) byToken.set(token, classDeclares(c, token));
  return byToken.get(token)!;
}

/** Sources are read only if no list given by hand settles it. */
function classDeclares(c: Class, token: TypeToken): boolean {
  const lineage = lineageOf(c);
  if (lineage.some((each) => isListed(each, token))) return true;
  const unlisted = lineage.find((each) => !declaredInterfaces.has(each));
  if (unlisted === undefined) return false;
  const { types, erased } = heritageOf(reference(declarations.ofClass(unlisted)));
  return types.some(({ declaration }) => standsFor(token, declaration)) || refuseIfErased(c, token, erased);
}

function isListed(subject: object, token: TypeToken): boolean {
  const covers = (each: TypeToken | ReferenceType): boolean =>
    each instanceof TypeToken
      ? (each.name === token.name && each.packageName === token.packageName) || each.supertypes.some(covers)
      : heritageOf(each).types.some(({ declaration }) => standsFor(token, declaration));
  return declaredInterfaces.get(subject)?.interfaces.some(covers) ?? false;
}

/** With no class path at hand, a user's token names the declaration whose folders end as its name begins. */
function standsFor(token: TypeToken, declaration: TypeDeclaration): boolean {
  if (declaration === declarations.ofToken(token)) return true;
  const module = token.packageName === undefined ? (declaration as Declaration).facts.place?.module : undefined;
  const wanted = `.${token.name.replace(/<.*/s, '')}`;
  return (
    module !== undefined &&
    `${path.dirname(module.file).replaceAll(path.sep, '.')}.${declaration.name}`.endsWith(wanted)
  );
}

function refuseIfErased(c: Class, token: TypeToken, erased: UnreadType | undefined): false {
  if (erased !== undefined)
    throw erasedError(`whether ${declarations.ofClass(c).name} implements ${token.name}`, erased);
  return false;
}
