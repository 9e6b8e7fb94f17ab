import { hasMethod } from '../../beans/callbacks.js';
import { type Annotation, isAnnotation } from '../../reflect/annotations.js';
import type { ClassPath, ScannedClass } from '../../reflect/class-path.js';
import type { Declaration } from '../../reflect/declarations/declaration.js';
import { liveValue } from '../../reflect/runtime/live-values.js';
import type { Class, Type } from '../../reflect/type-model.js';
import { isAssignable } from '../../reflect/type-relations.js';
import { type BeanType, TypeToken } from '../../reflect/type-token.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { Awaitable } from '../../support/promises.js';
import { AnnotationMetadata } from '../annotation-metadata.js';
import type { ScanFilter } from '../configuration-annotations.js';
import { decoratorReaders } from '../decorator-readers.js';
import type { ConditionContext, TypeFilter } from '../extension-points.js';
import { instantiateExtension } from '../reading.js';
import { Component } from '../stereotypes.js';

/** A filter, ready for use. A test for an annotation imports a class, but only one that may have it. */
export interface ClassTest {
  readonly mayImport: boolean;
  matches(candidate: ScannedClass): Awaitable<boolean>;
}

/** `@vernal/aop` answers to this name. */
const ASPECTJ_FILTER = 'org.springframework.core.type.filter.AspectJTypeFilter';

export async function classTestOf(filter: ScanFilter, context: ConditionContext): Promise<ClassTest> {
  if (typeof filter === 'object' && filter !== null && Object.keys(filter).length === 1) {
    if ('annotation' in filter) return annotationTest(filter.annotation as Annotation);
    if ('assignable' in filter) return assignableTest(typeOf(filter.assignable, context.classPath));
    if ('regex' in filter) return regexTest(filter.regex);
    if ('aspectj' in filter) return customTest(await aspectJFilter(filter.aspectj, context.classPath));
    if ('custom' in filter) return customTest(customFilter(filter.custom, context));
  }
  throw new IllegalArgumentException(
    'A filter is an object with one of: annotation, assignable, regex, aspectj, custom.',
  );
}

/** What is a component: a class with `@Component`, or one that the reader of another library's decorators matches. */
export async function defaultTests(context: ConditionContext): Promise<ClassTest[]> {
  const readers = (await decoratorReaders(context)).filter((reader) => reader.match);
  const foreign = readers.map((reader) => ({ ...customTest(reader as TypeFilter), mayImport: true }));
  return [annotationTest(Component), ...foreign];
}

export function annotationTest(annotation: Annotation): ClassTest {
  if (!isAnnotation(annotation)) {
    throw new IllegalArgumentException(
      'An annotation filter takes the annotation itself, as in { annotation: Service }.',
    );
  }
  return {
    mayImport: true,
    async matches(candidate) {
      if (!(await candidate.mayHaveAnnotation(annotation))) return false;
      const c = await (candidate.exported ? candidate.load() : annotatedClassOf(candidate));
      return c !== undefined && new AnnotationMetadata(c).isAnnotated(annotation);
    },
  };
}

/** A class that is not exported shows itself only by bearing an annotation, once its module has run. */
async function annotatedClassOf({ declaration, load }: ScannedClass): Promise<Class | undefined> {
  try {
    return await load();
  } catch (error) {
    const hasModuleFailed = (error as Error).cause !== undefined;
    if (hasModuleFailed) throw error;
    const { module } = (declaration as Declaration).place!;
    return liveValue(module.runtimeFile ?? module.file, declaration.name) as Class | undefined;
  }
}

export function assignableTest(type: Type): ClassTest {
  return {
    mayImport: false,
    matches: ({ declaration }) => isAssignable({ kind: 'reference', declaration, typeArguments: [] }, type),
  };
}

function typeOf(type: BeanType, classPath: ClassPath): Type {
  if (typeof type === 'function' || type instanceof TypeToken) return classPath.typeOf(type);
  throw new IllegalArgumentException(`An assignable filter takes a class or a typeToken(), not ${String(type)}.`);
}

/** Text must match the whole name, as in Spring. A `RegExp` is used as it is written. */
function regexTest(regex: RegExp | string): ClassTest {
  const pattern = typeof regex === 'string' ? new RegExp(`^(?:${regex})$`) : regex;
  return { mayImport: false, matches: ({ name }) => name.search(pattern) >= 0 };
}

function customTest(filter: TypeFilter): ClassTest {
  return { mayImport: false, matches: (candidate) => filter.match(candidate) };
}

function customFilter(given: Class<TypeFilter> | TypeFilter['match'], context: ConditionContext): TypeFilter {
  if (typeof given !== 'function') {
    throw new IllegalArgumentException('A custom filter is a class with a match() method, or a function.');
  }
  if (hasMethod(given.prototype, 'match')) return instantiateExtension(given as Class<TypeFilter>, context);
  return { match: given as TypeFilter['match'] };
}

async function aspectJFilter(pattern: string, classPath: ClassPath): Promise<TypeFilter> {
  const filterClass = await classPath.loadClass(ASPECTJ_FILTER).catch((cause: unknown) => {
    throw new IllegalArgumentException('An aspectj filter needs @vernal/aop. Install it, or use a regex filter.', {
      cause,
    });
  });
  return Reflect.construct(filterClass, [pattern, classPath]);
}
