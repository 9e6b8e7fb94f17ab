import { declaredInterfaces } from '../declared-interfaces.js';
import { lineageOf } from '../runtime/classes.js';
import type { Class, TypeDeclaration } from '../type-model.js';
import { TypeToken } from '../type-token.js';
import { PLACE_MARK } from './class-locator.js';
import type { Declaration } from './declaration.js';

/** Whether a class and all that it extends or implements are no application's. Tells without reading any types. */
export function isWhollyVernal(c: Class): boolean {
  return Object.hasOwn(c, PLACE_MARK) && lineageOf(c).every(declaresOnlyLibraryInterfaces);
}

/** Whether a type is declared in the application's own sources. */
export function isApplicationType(declaration: TypeDeclaration): boolean {
  return (declaration as Declaration).facts.place?.module.isLibrary === false;
}

function declaresOnlyLibraryInterfaces(c: Class): boolean {
  const interfaces = declaredInterfaces.get(c)?.interfaces ?? [];
  return interfaces.every((each) => each instanceof TypeToken && each.packageName?.startsWith('@vernal/'));
}
