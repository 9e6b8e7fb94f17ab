import type { Type } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { formatType, isAssignable } from '../../reflect/type-relations.js';
import type { BeanType } from '../../reflect/type-token.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { isObject } from '../../support/plain-object.js';
import type { ObjectProvider } from '../bean-factory.js';
import { orUndefined } from '../convert/choice-conversion.js';
import {
  BeanNotOfRequiredTypeException,
  describeBean,
  NoSuchBeanDefinitionException,
  TypeMismatchException,
} from '../errors.js';
import type { DependencyDescriptor } from '../injection.js';
import type { CollectionKind, Resolution } from '../matching/dependency-resolver.js';
import { sortByOrder } from '../ordered.js';
import type { Step, Task } from '../scheduling/creation.js';
import { createForwardingProxy } from '../scope/forwarding-proxy.js';
import type { BeanJob, BeanSource } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import { objectProvider } from './object-provider.js';
import type { ValueResolver } from './value-resolver.js';

/** Fetches what the resolver chose for an injection point. Undefined means that an optional one found nothing. */
export class Injector {
  constructor(
    private readonly parts: FactoryParts,
    private readonly beans: BeanSource,
    private readonly values: ValueResolver,
  ) {}

  *resolve(dependency: DependencyDescriptor, job: BeanJob, kind: Step['kind'] = 'autowiring'): Task<unknown> {
    job.at({
      description: dependency.description,
      kind,
      location: dependency.location,
      wants: dependency.beanName,
    });
    if (dependency.value === undefined && dependency.beanName === undefined) {
      yield* this.beans.prepareTypeQuery();
      this.parts.untypedBeans.note(dependency, job.name);
    }
    const resolution = this.parts.resolver.resolve(dependency, job.name);
    if (!dependency.lazy || (resolution.kind !== 'bean' && resolution.kind !== 'beans'))
      return yield* this.#fetch(resolution, dependency, job);
    const target = new Map<string, unknown>();
    const isShared = resolution.kind === 'beans' || this.parts.finder.scopeOf(resolution.name) === 'singleton';
    const fetch = (): unknown => this.parts.scheduler.runSync(this.#fetch(resolution, dependency, job));
    return createForwardingProxy(
      resolution.kind === 'bean' ? resolution.type : dependency.type,
      isShared ? () => getOrCreate(target, '', fetch) : fetch,
    );
  }

  /** Gives the resolver's `canResolve`, once the types of all beans are known. */
  *probe({ name }: BeanJob): Task<(dependency: DependencyDescriptor) => boolean> {
    yield* this.beans.prepareTypeQuery();
    return (dependency) => this.parts.resolver.canResolve(dependency, name);
  }

  /** Throws unless `bean`, which `name` gave, is of the wanted type. */
  checkType(name: string, bean: unknown, wanted: BeanType | Type): void {
    const { catalog, classPath, finder } = this.parts;
    if (finder.hasType(name, bean, wanted)) return;
    const location = catalog.mergedDefinition(name)?.source;
    const actual = isObject(bean) ? `a ${classOf(bean).name}` : bean == null ? String(bean) : `a ${typeof bean}`;
    const mend = finder.replaced.has(catalog.canonicalName(name)) ? REPLACED_BY_PROXY : '';
    const message = `${describeBean(name, location)} is ${actual}, not of type ${formatType(classPath.typeOf(wanted))}.${mend}`;
    throw new BeanNotOfRequiredTypeException(`The ${message}`, { location });
  }

  provider(dependency: DependencyDescriptor, requester?: string): ObjectProvider<unknown> {
    const { beanFactory, catalog, dependencies, resolver, scheduler, shortcuts } = this.parts;
    const { beans } = this;
    let last: { readonly version: number; readonly resolution: Resolution } | undefined;
    const chosen = (): Resolution | undefined => (last?.version === shortcuts.version ? last.resolution : undefined);
    function* choose(required: boolean): Task<Resolution> {
      const { version } = shortcuts;
      yield* beans.prepareTypeQuery();
      const resolution = resolver.resolve({ ...dependency, required }, requester);
      if (resolution.kind !== 'bean') return resolution;
      if (requester) dependencies.add(catalog.canonicalName(resolution.name), requester);
      // A parent can gain a candidate without this factory knowing.
      if (!catalog.parent) last = { version, resolution };
      return resolution;
    }
    const one = (required: boolean, args: unknown[] = []): unknown => {
      const resolution = chosen() ?? scheduler.runSync(choose(required));
      if (resolution.kind !== 'bean') return scheduler.runSync(this.#fetch(resolution, dependency));
      return this.#checked(
        resolution.name,
        beanFactory.getBean(resolution.name, args.length > 0 ? args : undefined),
        resolution.type,
      );
    };
    const all = function* (this: Injector, sorted: boolean): Task<unknown[]> {
      yield* beans.prepareTypeQuery();
      const names = resolver.candidates(dependency.type, dependency, requester);
      const found = yield* this.#fetchAll(names, dependency.type, sorted ? 'array' : 'map');
      return [...(found as unknown[] | Map<string, unknown>).values()];
    }.bind(this);
    return objectProvider({
      one,
      all: (sorted) => scheduler.runSync(all(sorted)),
      getObjectAsync: async (...args) => {
        const resolution = chosen() ?? (await scheduler.runAsync(choose(true)));
        if (resolution.kind !== 'bean') return scheduler.runAsync(this.#fetch(resolution, dependency));
        const bean = await beanFactory.getBeanAsync(resolution.name, args.length > 0 ? args : undefined);
        return this.#checked(resolution.name, bean, resolution.type);
      },
      getAllAsync: () => scheduler.runAsync(all(true)),
    });
  }

  *#fetch(resolution: Resolution, dependency: DependencyDescriptor, job?: BeanJob): Task<unknown> {
    switch (resolution.kind) {
      case 'bean': {
        const bean = yield* this.#fetchOne(resolution.name, resolution.type, job);
        if (bean != null || !dependency.required) return bean ?? undefined;
        throw new NoSuchBeanDefinitionException(
          `The factory of '${resolution.name}' gave nothing. Make the dependency optional, or return a bean.`,
        );
      }
      case 'beans':
        return yield* this.#fetchAll(resolution.names, resolution.type, resolution.collection, job);
      case 'text': {
        // Property sources can change.
        job?.recipe?.spoil();
        const value = yield* this.values.resolve(this.parts.interpolate(resolution.text), job!);
        const type = dependency.required ? dependency.type : orUndefined(dependency.type, value ?? '');
        const converted = yield* this.values.convert(value, type, `${dependency.name} ${resolution.text}`);
        return converted ?? nothingFor(dependency);
      }
      case 'provider': {
        const provider = this.provider(resolution.dependency, job?.name);
        job?.recipe?.constant(provider);
        return provider;
      }
      case 'object':
        job?.recipe?.constant(resolution.value);
        return resolution.value;
      case 'none':
        return undefined;
    }
  }

  *#fetchOne(name: string, type: Type, job: BeanJob | undefined): Task<unknown> {
    return this.#checked(name, yield* job ? this.values.bean(name, job) : this.beans.get(name), type);
  }

  /** The bean was chosen by its declared type, which only a post-processor can have taken from it. */
  #checked(name: string, bean: unknown, type: Type): unknown {
    const { catalog, finder } = this.parts;
    const hasMembers = type.kind === 'reference' || type.kind === 'object';
    if (hasMembers && finder.replaced.has(catalog.canonicalName(name))) this.checkType(name, bean, type);
    return bean;
  }

  *#fetchAll(names: readonly string[], type: Type, collection: CollectionKind, job?: BeanJob): Task<unknown> {
    const found = new Map<string, unknown>();
    for (const name of names) {
      const bean = yield* this.#fetchOne(name, type, job);
      if (bean != null) found.set(name, bean);
    }
    if (collection === 'map') return found;
    if (collection === 'record') return Object.fromEntries(found);
    const foundNames = [...found.keys()];
    const sorted = sortByOrder(found.values(), (bean, index) => this.parts.finder.orderOf(foundNames[index]!, bean));
    return collection === 'set' ? new Set(sorted) : sorted;
  }
}

/** What a `@Value` that comes to nothing injects: null only where the type admits it. */
export function nothingFor({ type, required }: DependencyDescriptor): null | undefined {
  if (type.kind === 'unread' || isAssignable({ kind: 'primitive', name: 'null' }, type)) return null;
  if (!required) return undefined;
  throw new TypeMismatchException(
    `Its value is null, which is no ${formatType(type)}. Make it optional, or give a value.`,
  );
}

export const REPLACED_BY_PROXY =
  ' A post-processor has replaced it. If that is an interface proxy, ask for one of its interfaces, or set proxyTargetClass.';
