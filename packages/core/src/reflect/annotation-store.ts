import { consoleLogger } from '../support/logger.js';
import type { AnnotatedMember, AnnotationUse } from './annotation-model.js';
import { provideReflectMetadata } from './runtime/design-metadata.js';
import type { Class } from './type-model.js';

export interface MemberRecord {
  readonly name: string | symbol;
  readonly kind: AnnotatedMember['kind'];
  readonly static: boolean;
  readonly uses: AnnotationUse[];
  /** Only a standard decorator is given a way to a `#private` member. */
  access?: { get?(instance: object): unknown; set?(instance: object, value: unknown): void };
}

/** All that decorators have said about one class, without its superclasses. */
export interface ClassRecord {
  readonly uses: AnnotationUse[];
  readonly members: Map<string | symbol, MemberRecord>;
  staticMembers?: Map<string | symbol, MemberRecord>;
  /** By member (undefined for the constructor), then by position. */
  parameters?: Map<string | symbol | undefined, AnnotationUse[][]>;
  /** The scripts on the stack when it was first decorated: one of them declares the class. */
  readonly scripts: readonly string[];
}

// Compilers hand `context.metadata` to standard decorators only if this symbol exists, and it is a member
// decorator's one link to its class. The registered symbol is the one that esbuild, SWC and Babel fall back on.
if (Symbol.metadata === undefined) Reflect.set(Symbol, 'metadata', Symbol.for('Symbol.metadata'));

provideReflectMetadata();

/** Keyed by a class's metadata object for standard decorators, and by the class itself for all others. */
export const classRecords = new WeakMap<object, ClassRecord>();

/** The records of each copy of Vernal in this process. Two copies do not know each other's annotations. */
const copies = ((globalThis as Record<symbol, WeakMap<object, unknown>[]>)[Symbol.for('vernal.copies')] ??= []);
copies.push(classRecords);
let hasWarned = false;

const NONE: readonly ClassRecord[] = [];

/** A class's own records: two where it was decorated in both ways. */
export function recordsOf(c: Class): readonly ClassRecord[] {
  const direct = classRecords.get(c);
  const standard = Object.hasOwn(c, Symbol.metadata) ? classRecords.get(c[Symbol.metadata]!) : undefined;
  if (copies.length > 1 && !hasWarned && (standard ?? direct) === undefined) warnIfForeign(c);
  if (standard === undefined) return direct === undefined ? NONE : [direct];
  return direct === undefined ? [standard] : [standard, direct];
}

function warnIfForeign(c: Class): void {
  const metadata = Object.hasOwn(c, Symbol.metadata) ? c[Symbol.metadata] : undefined;
  if (!copies.some((records) => records.has(c) || records.has(metadata!))) return;
  hasWarned = true;
  consoleLogger.warn(
    `${c.name} was annotated by a second copy of @vernal/core, so its annotations are not seen. Install one version only, and under tsx do not mix require() and import().`,
  );
}
