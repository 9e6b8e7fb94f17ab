import { declaredInterfaces } from '../declared-interfaces.js';
import { lineageOf } from '../runtime/classes.js';
import type { Class } from '../type-model.js';
import { TypeToken } from '../type-token.js';
import { PLACE_MARK } from './class-locator.js';

/** Whether a class and all that it extends or implements are no application's. Tells without reading any types. */
export function isWhollyVernal(c: Class): boolean {
  return Object.hasOwn(c, PLACE_MARK) && lineageOf(c).every(declaresOnlyLibraryInterfaces);
}

function declaresOnlyLibraryInterfaces(c: Class): boolean {
  const interfaces = declaredInterfaces.get(c)?.interfaces ?? [];
  return interfaces.every((each) => each instanceof TypeToken && each.packageName?.startsWith('@vernal/'));
}
