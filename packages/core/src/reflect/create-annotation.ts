import { IllegalArgumentException } from '../support/errors.js';
import { didYouMean } from '../support/suggestion.js';
import type {
  Annotation,
  AnnotationOptions,
  AnnotationTarget,
  AnnotationUse,
  AppliedAnnotation,
} from './annotation-model.js';
import { type ClassRecord, classRecords, type MemberRecord } from './annotation-store.js';
import { callingScripts } from './runtime/call-site.js';
import { rememberLive } from './runtime/live-values.js';

/** Enough frames to pass a compiler's helpers and a user's wrapper, and reach the module that declares the class. */
const DECORATOR_DEPTH = 6;

/** Where a decorator was applied, and the list of the annotations that stand there. */
interface Site {
  readonly target: AnnotationTarget;
  readonly name: string | symbol | undefined;
  readonly uses: AnnotationUse[];
}

const definitions = new WeakMap<object, { options: AnnotationOptions<never>; script: string | undefined }>();
const inUse = new WeakSet<object>();

/**
 * Makes an annotation: `const Audited = createAnnotation<{ level: string }>('Audited')`, used as
 * `@Audited({ level: 'high' })`. Plain JavaScript calls it: `Audited()(Shop)`, `Audited()(Shop.prototype, 'buy')`.
 */
export function createAnnotation<Attributes extends object = object, Main extends keyof Attributes = keyof Attributes>(
  name: string,
  options: AnnotationOptions<Attributes> & { readonly main: Main },
): Annotation<Attributes, Attributes[Main]>;
export function createAnnotation<Attributes extends object = object>(
  name: string,
  options?: AnnotationOptions<Attributes>,
): Annotation<Attributes>;
export function createAnnotation<Attributes extends object>(
  name: string,
  options: AnnotationOptions<Attributes> = {},
): Annotation<Attributes> {
  const annotation: Annotation<Attributes> = Object.assign(
    (...args: unknown[]) => applied(annotation as Annotation, attributesFrom(args, name, options), options),
    { annotationName: name, inherited: options.inherited ?? false },
  );
  Object.defineProperty(annotation, 'name', { value: name });
  const scripts = callingScripts(createAnnotation, 1);
  definitions.set(annotation, { options: options as never, script: scripts[0] });
  rememberLive(scripts, name, annotation);
  return annotation;
}

/** Whether a value was made by `createAnnotation`. */
export function isAnnotation(value: unknown): value is Annotation {
  return definitions.has(value as object);
}

/** Whether an annotation stands anywhere in the code that has run. If not, no class need be searched for it. */
export function isInUse<A>(annotation: Annotation<A>): boolean {
  return inUse.has(annotation);
}

/** The script that created an annotation. */
export function scriptOfAnnotation(annotation: Annotation): string | undefined {
  return definitions.get(annotation)?.script;
}

/** Whether writing `annotation` may amount to writing `wanted`. What a function composes is not known until it runs. */
export function mayCarry(annotation: Annotation, wanted: Annotation): boolean {
  const composes = definitions.get(annotation)?.options.composes ?? [];
  return (
    annotation === wanted ||
    typeof composes === 'function' ||
    composes.some((each) => mayCarry(each.annotation, wanted))
  );
}

function attributesFrom<Attributes>(args: unknown[], name: string, options: AnnotationOptions<Attributes>): Attributes {
  const [given, second] = args;
  if (args.length > 1) {
    const isDecorating = isContext(second) || (typeof given === 'object' && args.length === 3);
    throw new IllegalArgumentException(
      isDecorating
        ? `Write @${name}() with its parentheses.`
        : `@${name} takes one argument. Give several values as an array.`,
    );
  }
  const attributes: Record<string, unknown> = { ...options.defaults };
  if (isPlainObject(given)) {
    const { main, attributeNames } = options;
    const hasOwnValue = 'value' in attributes || attributeNames?.includes('value' as never);
    const valueIsMain = main !== undefined && !(main in given) && !hasOwnValue;
    for (const [written, value] of Object.entries(given)) {
      const key = written === 'value' && valueIsMain ? main : written;
      if (attributeNames?.includes(key as never) === false) throw unknownAttribute(name, key, attributeNames);
      if (value !== undefined) attributes[key] = value;
    }
  } else if (given !== undefined) {
    if (options.main === undefined) {
      throw new IllegalArgumentException(
        `@${name} takes its attributes as one object: write @${name}() or @${name}({ ... }).`,
      );
    }
    attributes[options.main] = given;
  }
  return attributes as Attributes;
}

function unknownAttribute(annotationName: string, key: string, known: readonly string[]): Error {
  const hint = didYouMean(key, known) || ` It takes: ${known.join(', ')}.`;
  return new IllegalArgumentException(`@${annotationName} has no attribute '${key}'.${hint}`);
}

function applied<Attributes>(
  annotation: Annotation,
  attributes: Attributes,
  options: AnnotationOptions<Attributes>,
): AppliedAnnotation<Attributes> {
  const decorator = (target: object | undefined, context?: unknown, detail?: PropertyDescriptor | number): void => {
    const owner = isContext(context) ? context.metadata : typeof target === 'function' ? target : target?.constructor;
    const record = recordFor(owner, decorator);
    const site = isContext(context)
      ? standardSite(record, context)
      : legacySite(record, target!, context as Site['name'], detail);
    check(site, annotation, options);
    if (site.target === 'class') rememberLive(record.scripts, String(site.name), target!);
    // Decorators run from the bottom up; this keeps the order in which they are written.
    site.uses.unshift(...expand(annotation, attributes as object, undefined));
  };
  decorator.annotation = annotation;
  decorator.attributes = attributes;
  return decorator;
}

function check<Attributes>(
  site: Site,
  annotation: Annotation,
  { targets, repeatable }: AnnotationOptions<Attributes>,
): void {
  const problem =
    targets && !targets.includes(site.target)
      ? `belongs on: ${targets.join(', ')}`
      : !repeatable && site.uses.some((use) => use.annotation === annotation && !use.composedBy)
        ? 'may be written only once there'
        : undefined;
  if (problem === undefined) return;
  const place = site.target === 'parameter' ? 'a parameter of' : `the ${site.target}`;
  throw new IllegalArgumentException(
    `@${annotation.annotationName} stands on ${place} '${String(site.name)}', but ${problem}.`,
  );
}

/** An annotation, followed by all that it carries. */
function expand(annotation: Annotation, attributes: object, composedBy: AnnotationUse | undefined): AnnotationUse[] {
  const use: AnnotationUse = { annotation, attributes, composedBy };
  inUse.add(annotation);
  const composes = definitions.get(annotation)?.options.composes ?? [];
  const carried = typeof composes === 'function' ? composes(attributes as never) : composes;
  const uses = [use];
  for (const each of carried) {
    if (!isAnnotation(each?.annotation)) {
      throw new IllegalArgumentException(
        `@${annotation.annotationName} must compose applied annotations, as in composes: [Component()].`,
      );
    }
    uses.push(...expand(each.annotation, each.attributes, use));
  }
  return uses;
}

function recordFor(owner: object | undefined, decorator: Function): ClassRecord {
  if (owner === undefined) {
    throw new IllegalArgumentException(
      'An annotation was given neither a class nor decorator metadata. Standard decorators need TypeScript 5.2 or later.',
    );
  }
  let record = classRecords.get(owner);
  if (record === undefined) {
    record = { uses: [], members: new Map(), scripts: callingScripts(decorator, DECORATOR_DEPTH) };
    classRecords.set(owner, record);
  }
  return record;
}

function standardSite(record: ClassRecord, context: DecoratorContext): Site {
  if (context.kind === 'class') return { target: 'class', name: context.name, uses: record.uses };
  const kind = context.kind === 'method' || context.kind === 'field' ? context.kind : 'accessor';
  const member = memberRecord(record, context.name, kind, context.static);
  if (context.private) member.access = { ...member.access, ...context.access };
  return { target: kind, name: context.name, uses: member.uses };
}

function legacySite(
  record: ClassRecord,
  target: object,
  name: Site['name'],
  detail?: PropertyDescriptor | number,
): Site {
  if (typeof detail === 'number') {
    const parameters = (record.parameters ??= new Map());
    if (!parameters.has(name)) parameters.set(name, []);
    return { target: 'parameter', name: name ?? 'constructor', uses: (parameters.get(name)![detail] ??= []) };
  }
  if (name === undefined) return { target: 'class', name: (target as Function).name, uses: record.uses };
  const descriptor = detail ?? Object.getOwnPropertyDescriptor(target, name);
  const kind =
    descriptor?.get || descriptor?.set ? 'accessor' : typeof descriptor?.value === 'function' ? 'method' : 'field';
  return { target: kind, name, uses: memberRecord(record, name, kind, typeof target === 'function').uses };
}

function memberRecord(
  record: ClassRecord,
  name: string | symbol,
  kind: MemberRecord['kind'],
  isStatic: boolean,
): MemberRecord {
  const members = isStatic ? (record.staticMembers ??= new Map()) : record.members;
  if (!members.has(name)) members.set(name, { name, kind, static: isStatic, uses: [] });
  return members.get(name)!;
}

function isContext(value: unknown): value is DecoratorContext {
  return typeof value === 'object' && value !== null && 'kind' in value;
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
