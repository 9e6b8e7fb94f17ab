import type { Container } from '../../expression/scope.js';
import type { Type } from '../../reflect/type-model.js';
import { runtimeClassOf } from '../../reflect/type-reader.js';
import { UNKNOWN } from '../../reflect/type-relations.js';
import { isObject } from '../../support/plain-object.js';
import { looksSecret } from '../../support/secrets.js';
import { evaluateBeanExpression, hasExpression } from '../convert/bean-expressions.js';
import { classNamesIn } from '../convert/class-conversion.js';
import { isUserClass } from '../convert/shapes.js';
import { BeanDefinition } from '../definition/bean-definition.js';
import {
  InterpolatedText,
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from '../definition/values.js';
import { BeanDefinitionStoreException, TypeMismatchException } from '../errors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Task } from '../scheduling/creation.js';
import type { BeanJob, BeanSource } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';

/** The bean that a value names, if it is a reference by name. */
export function referencedName(value: unknown): string | undefined {
  return value instanceof RuntimeBeanReference && typeof value.bean === 'string' ? value.bean : undefined;
}

/** The name that a reference gives, unless it takes an expression, a type or the parent to find the bean. */
function plainNameOf({ bean, toParent, text }: RuntimeBeanReference): string | undefined {
  return typeof bean === 'string' && !toParent && !hasExpression(text ?? bean) ? bean : undefined;
}

/** The usual injection, which no converter has a say in: an instance of the very class that is wanted. */
export function isOfPlainClass(value: unknown, type: Type): boolean {
  if (!isObject(value)) return false;
  const wanted = isUserClass(type) && type.typeArguments.length === 0 ? runtimeClassOf(type.declaration) : undefined;
  return wanted !== undefined && value instanceof wanted;
}

/** Turns what a definition holds into objects: references into beans, expressions into their values. */
export class ValueResolver {
  constructor(
    private readonly parts: FactoryParts,
    private readonly beans: BeanSource,
  ) {}

  resolve(value: unknown, job: BeanJob): Task<unknown> {
    if (!(value instanceof RuntimeBeanReference)) return this.#other(value, job);
    const name = plainNameOf(value);
    return name === undefined ? this.#reference(value, job) : this.bean(name, job);
  }

  /** What `resolve` would give, if the value names a singleton that is ready: the usual case, which needs no task. */
  finishedBean(value: unknown, job: BeanJob): unknown {
    const name = value instanceof RuntimeBeanReference ? plainNameOf(value) : undefined;
    const bean = name === undefined || job.recipe ? undefined : this.beans.finished(name);
    if (bean !== undefined) this.parts.dependencies.add(name!, job.name);
    return bean;
  }

  *#other(value: unknown, job: BeanJob): Task<unknown> {
    if (typeof value === 'string') return yield* this.#evaluate(value, job);
    if (value instanceof InterpolatedText) return yield* this.#interpolated(value, job);
    if (value instanceof TypedStringValue)
      return yield* this.#typed(yield* this.#evaluate(value.value, job), value.typeName);
    if (value instanceof RuntimeBeanNameReference) return this.#checkedName(value.beanName);
    if (value instanceof BeanDefinition) return yield* this.#innerBean(value, job);
    if (value instanceof ManagedCollection) {
      const elements = [];
      for (const element of value.elements) elements.push(yield* this.resolve(element, job));
      return value.kind === 'set' ? new Set(elements) : elements;
    }
    if (value instanceof ManagedMap) {
      const entries = new Map();
      for (const [key, entry] of value.entries)
        entries.set(yield* this.resolve(key, job), yield* this.resolve(entry, job));
      return value.kind === 'props' ? Object.fromEntries(entries) : entries;
    }
    job.recipe?.constant(value);
    return value;
  }

  /** The bean of that name, which the job's bean now depends on. */
  *bean(name: string, job: BeanJob): Task<unknown> {
    const { catalog, dependencies, finder } = this.parts;
    const bean = this.beans.finished(name) ?? (yield* this.beans.get(name));
    const canonical = catalog.canonicalName(name);
    dependencies.add(canonical, job.name);
    if (job.recipe && finder.scopeOf(name) === 'singleton') job.recipe.constant(bean);
    else this.#noteMade(bean, catalog.record(canonical), job);
    return bean;
  }

  *convert(value: unknown, type: Type, name: string | undefined): Task<unknown> {
    if (type === UNKNOWN || isOfPlainClass(value, type) || this.parts.standIns.has(value)) return value;
    yield* this.#importClasses(classNamesIn(value, type, this.parts.classPath));
    return this.parts.conversion.convert(value, type, name);
  }

  *#reference({ bean, toParent, text }: RuntimeBeanReference, job: BeanJob): Task<unknown> {
    if (typeof bean !== 'string') {
      const { classPath, resolver } = this.parts;
      yield* this.beans.prepareTypeQuery();
      const type = classPath.typeOf(bean);
      const candidates = resolver.candidates(type, {}, job.name);
      if (candidates.length === 0) throw resolver.missing(type);
      return yield* this.bean(resolver.choose(candidates, type).name, job);
    }
    const name = hasExpression(text ?? bean) ? String(yield* this.#evaluate(text ?? bean, job)) : bean;
    if (!toParent) return yield* this.bean(name, job);
    job.recipe?.spoil();
    return yield* this.beans.getFromParent(name);
  }

  #checkedName(name: string): string {
    if (this.parts.finder.containsBean(name)) return name;
    throw new BeanDefinitionStoreException(`The idref is wrong. ${this.parts.catalog.noSuchBean(name).message}`);
  }

  *#innerBean(definition: BeanDefinition, job: BeanJob): Task<unknown> {
    const record = this.parts.catalog.innerRecord(job.record, definition);
    const bean = yield* this.beans.createInner(record);
    this.parts.dependencies.add(record.name, job.name);
    this.#noteMade(bean, record, job);
    return bean;
  }

  #noteMade(bean: unknown, record: BeanRecord | undefined, job: BeanJob): void {
    job.recipe?.made(bean, record && this.parts.shortcuts.recipes.get(record), job.creation.step!);
  }

  *#interpolated(text: InterpolatedText, job: BeanJob): Task<unknown> {
    const value = yield* this.#evaluate(text, job);
    const isSecret = text.parts.some(({ property }) => looksSecret(property, ''));
    if (isSecret && typeof value === 'string') this.parts.conversion.conceal(value);
    return yield* this.#typed(value, text.typeName);
  }

  *#evaluate(text: string | InterpolatedText, job: BeanJob): Task<unknown> {
    if (!hasExpression(text)) return String(text);
    job.recipe?.spoil();
    const { beanFactory, classPath } = this.parts;
    const container: Container = {
      containsBean: (name) => beanFactory.containsBean(name),
      beanNames: () => beanFactory.getBeanDefinitionNames(),
      bean: (name) => this.bean(name, job),
      importClass: (name) => this.#importClasses([name]),
    };
    return yield* evaluateBeanExpression(text, container, {
      beans: beanFactory,
      classPath,
      conversionService: this.parts.conversion,
    });
  }

  *#typed(value: unknown, typeName: string | undefined): Task<unknown> {
    if (typeName === undefined) return value;
    const type = this.parts.classPath.findType(typeName);
    if (type) return yield* this.convert(value, type, undefined);
    throw new TypeMismatchException(
      `No type is named '${typeName}'. Use string, number, boolean, or a name on the class path.`,
    );
  }

  /** Only `import` works under every loader. A failure shows where the class is used. */
  *#importClasses(names: readonly string[]): Task<void> {
    const { classPath, scheduler } = this.parts;
    if (!scheduler.current?.lookup.async) return;
    for (const name of names) if (!classPath.loadedClass(name)) yield classPath.loadClass(name).catch(() => undefined);
  }
}
