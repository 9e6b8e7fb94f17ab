import { classOf } from '../../reflect/type-reader.js';
import { IllegalStateException } from '../../support/errors.js';
import { isObject } from '../../support/plain-object.js';
import { didYouMean } from '../../support/suggestion.js';
import { type FactoryBean, isFactoryBean } from '../callbacks.js';
import {
  BeanCreationNotAllowedException,
  BeanCurrentlyInCreationException,
  BeanIsAbstractException,
  BeanIsNotAFactoryException,
  describeBean,
} from '../errors.js';
import { asksForFactory } from '../registry/bean-catalog.js';
import type { BeanRecord } from '../registry/bean-record.js';
import { Creation, type Task } from '../scheduling/creation.js';
import { creationFailure } from '../scheduling/failures.js';
import { ringError, UNSHARED_RING_MEND } from '../scheduling/rings.js';
import { unwrap } from '../scheduling/scheduler.js';
import { BeanCreator } from './bean-creator.js';
import type { BeanSource } from './bean-job.js';
import { Destroyer } from './destroyer.js';
import type { FactoryParts } from './factory-parts.js';

/** Finds or creates the bean of a name, as its scope demands, and unwraps a `FactoryBean`. */
export class BeanLookup implements BeanSource {
  readonly creator: BeanCreator;
  readonly destroyer: Destroyer;
  /** The one product of each singleton `FactoryBean`, finished or under way. */
  readonly #products = new Map<string, Creation>();
  /** What stands behind a promise that a scope keeps in place of an async bean. */
  readonly #scopedCreations = new WeakMap<object, Creation>();

  constructor(private readonly parts: FactoryParts) {
    this.destroyer = new Destroyer(parts, (name) => this.#products.delete(name));
    this.creator = new BeanCreator(parts, this, this.destroyer);
  }

  *get(requested: string, args?: readonly unknown[]): Task<unknown> {
    const { catalog } = this.parts;
    const name = catalog.canonicalName(requested);
    if (!catalog.has(name)) {
      const inherited = catalog.nameForParent(requested);
      if (!catalog.parent?.containsBean(name)) throw catalog.noSuchBean(requested);
      return yield* this.getFromParent(inherited, args);
    }
    const record = catalog.record(name);
    const standIn = record && this.parts.inspector?.standInFor(record, asksForFactory(requested));
    if (standIn) return standIn;
    const instance = yield* this.instance(name, record, args);
    if (!asksForFactory(requested))
      return isFactoryBean(instance) ? yield* this.#product(instance, name, record) : instance;
    if (isFactoryBean(instance)) return instance;
    throw new BeanIsNotAFactoryException(
      `The ${describeBean(name, record?.location)} is not a FactoryBean. Drop the '&'.`,
    );
  }

  finished(name: string): unknown {
    const { catalog, inspector, singletons } = this.parts;
    const bean = singletons.getSingleton(name);
    if (bean === undefined || inspector || !catalog.has(name) || catalog.aliases.has(name)) return undefined;
    return singletons.pendingCreation(name) || isFactoryBean(bean) ? undefined : bean;
  }

  *getFromParent(name: string, args?: readonly unknown[]): Task<unknown> {
    const { catalog, scheduler } = this.parts;
    const { parent } = catalog;
    if (!parent) throw new IllegalStateException(`'${name}' is to come from the parent context, and there is none.`);
    if (!scheduler.current!.lookup.async) return parent.getBean(name, args);
    if (parent.getBeanOrPromise && !args) return yield* scheduler.call(parent, parent.getBeanOrPromise, name);
    // Another container may ask back for one of our beans, and so close a ring.
    return yield* scheduler.call(parent, parent.getBeanAsync, name, args);
  }

  *createInner(record: BeanRecord): Task<unknown> {
    const standIn = this.parts.inspector?.standInFor(record, false);
    if (standIn) return standIn;
    this.destroyer.registerInnerBean(record);
    const instance = yield new Creation(this.creator.create(record), record);
    return isFactoryBean(instance) ? yield* this.#product(instance, record.name, record) : instance;
  }

  *prepareTypeQuery(): Task<void> {
    const { finder, singletons } = this.parts;
    const { opaqueFactories, unloadable } = finder.index;
    if (unloadable && !this.parts.inspector) throw unloadable;
    for (const name of opaqueFactories) {
      if (singletons.isCurrentlyInCreation(name) || this.parts.closing) continue;
      try {
        yield* this.get(`&${name}`);
      } catch (error) {
        // A factory that needs the asking bean first cannot be what that bean is looking for.
        if (!causedByRing(error)) throw error;
      }
    }
  }

  /** The object that a definition makes, which for a `FactoryBean` is the factory. */
  *instance(name: string, record: BeanRecord | undefined, args?: readonly unknown[]): Task<unknown> {
    const { singletons } = this.parts;
    const pending = singletons.pendingCreation(name);
    if (pending) return yield pending;
    if (!record || singletons.containsSingleton(name)) return singletons.getSingleton(name);
    if (record.definition.abstract) {
      const { location } = record;
      const message = `The ${describeBean(name, location)} is abstract: it is a template. Ask for a bean that has it as its parent.`;
      throw new BeanIsAbstractException(name, message, { location });
    }
    if (record.scope === 'prototype') return yield this.#unsharedCreation(record, args);
    if (!record.isSingleton) return yield* this.#scoped(record, args);
    if (this.parts.closing) {
      const { location } = record;
      const message = `Cannot create ${describeBean(name, location)}: the context is closing. Depend on it, so that it outlives its users.`;
      throw new BeanCreationNotAllowedException(name, message, { location });
    }
    return yield singletons.beginCreation(name, new Creation(this.#createSingleton(record, args), record, true));
  }

  *#createSingleton(record: BeanRecord, args: readonly unknown[] | undefined): Task<unknown> {
    const { finder, shortcuts, singletons } = this.parts;
    try {
      const bean = yield* this.creator.create(record, args);
      singletons.registerSingleton(record.name, bean);
      if (finder.noteSingleton(record.name)) shortcuts.clear();
      return bean;
    } catch (error) {
      // Nothing may stay behind: not its inner beans, nor the beans that hold its early reference.
      this.parts.scheduler.current!.earlyReference = undefined;
      yield* this.destroyer.destroySingleton(record.name);
      throw error;
    }
  }

  /** A bean that is made anew for each request would go on for ever if it needed itself. */
  #unsharedCreation(record: BeanRecord, args: readonly unknown[] | undefined): Creation {
    const chain: Creation[] = [];
    for (let at = this.parts.scheduler.current; at && !at.shared && !at.outcome; at = at.requester) {
      chain.push(at);
      if (at.bean?.name !== record.name || args) continue;
      throw ringError(chain.toReversed(), UNSHARED_RING_MEND);
    }
    return new Creation(this.creator.create(record, args), record);
  }

  *#scoped(record: BeanRecord, args: readonly unknown[] | undefined): Task<unknown> {
    const { scheduler, scopes } = this.parts;
    const scope = scopes.get(record.scope);
    if (!scope) {
      const mend =
        didYouMean(record.scope, ['singleton', 'prototype', ...scopes.keys()]) || ' Register it with registerScope.';
      throw new IllegalStateException(
        `The ${describeBean(record.name, record.location)} has the unknown scope '${record.scope}'.${mend}`,
      );
    }
    let created: Creation | undefined;
    const create = (): unknown => {
      scheduler.start((created = this.#unsharedCreation(record, args)));
      if (created.outcome) return unwrap(created.outcome);
      const promise = scheduler.promiseOf(created);
      promise.catch(() => scope.remove(record.name)).catch(() => undefined);
      this.#scopedCreations.set(promise, created);
      return promise;
    };
    create.getObject = create;
    create.getObjectAsync = async (): Promise<unknown> => create();
    let kept;
    try {
      kept = scope.get(record.name, create);
    } catch (error) {
      const isScopeFault = !created && !(error instanceof BeanCurrentlyInCreationException);
      throw isScopeFault ? creationFailure(record, { description: `its scope '${record.scope}'` }, error) : error;
    }
    return yield* this.awaitScoped(kept);
  }

  *#product(factory: FactoryBean, name: string, record: BeanRecord | undefined): Task<unknown> {
    const { singletons } = this.parts;
    const isShared = singletons.getSingleton(name) === factory && (factory.isSingleton?.() ?? true);
    let creation = isShared ? this.#products.get(name) : undefined;
    if (!creation || creation.outcome?.failed) {
      creation = new Creation(
        this.#makeProduct(factory, name, record),
        record ?? { name, location: undefined },
        isShared,
      );
      if (isShared) this.#products.set(name, creation);
    }
    return yield creation;
  }

  *#makeProduct(factory: FactoryBean, name: string, record: BeanRecord | undefined): Task<unknown> {
    const { scheduler } = this.parts;
    const creation = scheduler.current!;
    const step = (creation.step = { description: "its FactoryBean's getObject()" });
    try {
      const product = (yield* scheduler.call(factory, factory.getObject)) ?? null;
      const processors = record && isObject(product) ? this.creator.processorsFor(record, classOf(product)) : [];
      const bean = yield* this.creator.initializer.postProcess(
        'postProcessAfterInitialization',
        product,
        name,
        processors,
      );
      if (bean !== product) this.parts.finder.replaced.add(name);
      return bean;
    } catch (error) {
      throw creationFailure(creation.bean!, step, error);
    }
  }

  /** The bean behind what a scope kept. */
  *awaitScoped(kept: unknown): Task<unknown> {
    const creation = this.#scopedCreations.get(kept as object);
    return creation ? yield creation : kept;
  }
}

function causedByRing(error: unknown): boolean {
  return error instanceof BeanCurrentlyInCreationException || (error instanceof Error && causedByRing(error.cause));
}
