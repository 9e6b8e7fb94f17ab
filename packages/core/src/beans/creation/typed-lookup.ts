import type { Type } from '../../reflect/type-model.js';
import { type BeanType, TypeToken } from '../../reflect/type-token.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { isObject } from '../../support/plain-object.js';
import type { TypeQueryOptions } from '../bean-factory.js';
import { predictsMethod } from '../matching/type-predictor.js';
import { asksForFactory } from '../registry/bean-catalog.js';
import type { Task } from '../scheduling/creation.js';
import type { BeanLookup } from './bean-lookup.js';
import type { FactoryParts } from './factory-parts.js';

/** Lookups as users make them: by name, by type, or by both. */
export class TypedLookup {
  constructor(
    private readonly parts: FactoryParts,
    private readonly lookup: BeanLookup,
  ) {}

  *getBean(key: string | BeanType, typeOrArgs: BeanType | readonly unknown[] | undefined): Task<unknown> {
    const args = Array.isArray(typeOrArgs) ? typeOrArgs : undefined;
    if (typeof key !== 'string' && typeOrArgs !== undefined && !args)
      throw new IllegalArgumentException('Pass the arguments in an array: getBean(Type, [first, second]).');
    const wanted = typeof key === 'string' ? (args ? undefined : (typeOrArgs as BeanType | undefined)) : key;
    if (wanted !== undefined || typeof key !== 'string') checkBeanType(wanted);
    const { version } = this.parts.shortcuts;
    const name = typeof key === 'string' ? key : yield* this.#nameOf(key);
    const bean = yield* this.lookup.get(name, args);
    if (wanted) this.lookup.creator.injector.checkType(name, bean, wanted);
    if (!args && version === this.parts.shortcuts.version) this.#remember(key, name, bean, wanted);
    return bean;
  }

  *namesOfType(type: BeanType | Type, options: TypeQueryOptions = {}): Task<string[]> {
    if (typeof options !== 'object')
      throw new IllegalArgumentException('Give the flags as an object: { includeNonSingletons, allowEagerInit }.');
    if (options.allowEagerInit !== false) yield* this.lookup.prepareTypeQuery();
    return this.parts.finder.namesOfType(type, options);
  }

  *beansOfType(type: BeanType, options: TypeQueryOptions | undefined): Task<Map<string, unknown>> {
    checkBeanType(type);
    const beans = new Map<string, unknown>();
    for (const name of yield* this.namesOfType(type, options)) {
      const bean = yield* this.lookup.get(name);
      if (bean != null && !this.parts.finder.isDisguised(name, type)) beans.set(name, bean);
    }
    return beans;
  }

  /** Only a `FactoryBean` itself knows whether its product is shared, so it is created to be asked. */
  *scopeOf(name: string): Task<string> {
    const { catalog, finder, inspector, predictor, singletons } = this.parts;
    const canonical = catalog.canonicalName(name);
    const record = asksForFactory(name) ? undefined : catalog.record(canonical);
    if (
      record?.isSingleton &&
      !record.definition.abstract &&
      !singletons.isCurrentlyInCreation(canonical) &&
      !inspector
    ) {
      const own = predictor.ownTypeOf(canonical);
      if (own && predictsMethod(own, 'isSingleton') && predictor.isFactoryBean(canonical, own))
        yield* this.lookup.instance(canonical, record);
    }
    return finder.scopeOf(name);
  }

  /** A bean of this factory wins over the parents', and one that is a candidate for autowiring over one that is not. */
  *#nameOf(wanted: BeanType): Task<string> {
    const { catalog, classPath, finder, resolver } = this.parts;
    yield* this.lookup.prepareTypeQuery();
    const local = finder.namesDeclaredAs(wanted);
    const names = local.length > 0 ? local : finder.namesDeclaredAs(wanted, { includeAncestors: true });
    if (names.length === 1) return names[0]!;
    const type = classPath.typeOf(wanted);
    if (names.length === 0) throw resolver.missing(type);
    const candidates = names.filter((name) => catalog.mergedDefinition(name)?.autowireCandidate !== false);
    return resolver.choose(candidates.length > 0 ? candidates : names, type).name;
  }

  #remember(key: string | BeanType, name: string, bean: unknown, wanted: BeanType | undefined): void {
    const { catalog, finder, scheduler, shortcuts } = this.parts;
    const canonical = catalog.canonicalName(name);
    if (!catalog.has(canonical)) return key === name ? this.#rememberInherited(name) : undefined;
    // A bean that holds an early reference may yet fail.
    if (scheduler.current!.unreadyHolds().length > 0) return;
    const record = catalog.record(canonical);
    if (finder.scopeOf(name) === 'singleton') shortcuts.rememberSingleton(key, bean);
    else if (record && isObject(bean)) shortcuts.rememberPrototype(key, record);
    if (wanted && key === name) shortcuts.rememberChecked(name, wanted);
  }

  #rememberInherited(name: string): void {
    const { catalog, shortcuts } = this.parts;
    const { parent } = catalog;
    const [canonical, inherited] = [catalog.canonicalName(name), catalog.nameForParent(name)];
    shortcuts.rememberInherited(name, () => {
      if (!parent?.containsBean(canonical)) throw catalog.noSuchBean(name);
      return parent.getBean(inherited);
    });
  }
}

function checkBeanType(type: unknown): void {
  if (typeof type === 'function' || type instanceof TypeToken) return;
  throw new IllegalArgumentException(
    `Expected a bean's name, a class or a typeToken, not ${isObject(type) ? 'an object' : String(type)}. ` +
      'If this is a class, check that its module has finished loading; pass arguments in an array.',
  );
}
