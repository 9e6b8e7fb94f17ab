import { hasMethod } from '../beans/callbacks.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { asType, predictsMethod } from '../beans/matching/type-predictor.js';
import { orderOf, sortByOrder } from '../beans/ordered.js';
import type { DestructionAwareBeanPostProcessor } from '../beans/post-processors.js';
import { BeanRecord } from '../beans/registry/bean-record.js';
import type { Class, Type } from '../reflect/type-model.js';
import { classOf, classType, declarationOf, findMethods } from '../reflect/type-reader.js';
import { isInstance, supertypesOf, typeArgumentOf, UNKNOWN } from '../reflect/type-relations.js';
import { IllegalArgumentException, IllegalStateException } from '../support/errors.js';
import { isThenable } from '../support/promises.js';
import { ApplicationEvent, ApplicationListener, PayloadApplicationEvent } from './events.js';

const LISTENER_METHODS = ['onApplicationEvent'];

/** A function hears every event. */
export type Listener = ApplicationListener | ApplicationListener['onApplicationEvent'];

/** Passes events to the listeners that they fit, in order: listener objects, and listener beans, lazy ones too. */
export class EventMulticaster {
  /** Objects, and the names of singletons, in the order in which they came. That order settles ties. */
  readonly #listeners = new Set<Listener | string>();
  /** Inner beans cannot be looked up by name. */
  readonly #innerBeans = new Map<string, ApplicationListener>();
  #parts: FactoryParts | undefined;

  add(listener: Listener): void {
    if (typeof listener !== 'function' && !isListener(listener))
      throw new IllegalArgumentException('A listener is a function, or an object with onApplicationEvent(event).');
    this.#listeners.add(listener);
  }

  remove(listener: Listener): void {
    this.#listeners.delete(listener);
  }

  /** From now on the factory's listener beans hear events too, or, with none, no longer. */
  useBeansOf(parts: FactoryParts | undefined): void {
    this.#parts = parts;
  }

  /** Notes singleton listeners as they are made, and forgets them as they are destroyed. */
  detector({ scheduler }: FactoryParts): DestructionAwareBeanPostProcessor {
    return {
      isApplicableTo: (beanClass: Class) => beanClass === Object || isListener(beanClass.prototype),
      postProcessAfterInitialization: (bean, name) => {
        const record = scheduler.caller()?.bean;
        if (!isListener(bean) || !(record instanceof BeanRecord) || !record.isSingleton) return;
        if (record.owner) this.#innerBeans.set(name, bean);
        this.#listeners.add(record.owner ? bean : name);
      },
      requiresDestruction: isListener,
      postProcessBeforeDestruction: (_, name) => {
        this.#listeners.delete(this.#innerBeans.get(name) ?? name);
        this.#innerBeans.delete(name);
      },
    };
  }

  /** Runs synchronously up to the first listener that has to be awaited. */
  async multicast(event: ApplicationEvent): Promise<void> {
    const parts = this.#parts;
    const orders = new Map<ApplicationListener, number | undefined>();
    const beanNames = new Set(parts ? listenerBeans(parts, event) : []);
    for (const each of new Set([...this.#listeners, ...beanNames])) {
      if (typeof each === 'function') orders.set({ onApplicationEvent: each }, undefined);
      else if (typeof each !== 'string') {
        if (hears(each, classType(classOf(each)), event)) orders.set(each, orderOf(each));
      } else if (parts && beanNames.has(each)) {
        const lookup = parts.lookUp(each);
        const bean: unknown = lookup instanceof Promise ? await lookup : lookup;
        if (isListener(bean) && hears(bean, typeOf(parts, each), event))
          orders.set(bean, parts.finder.orderOf(each, bean));
      }
    }
    for (const listener of sortByOrder(orders.keys(), (each) => orders.get(each))) {
      const result = listener.onApplicationEvent(event);
      if (isThenable(result)) await result;
    }
  }
}

function isListener(bean: unknown): bean is ApplicationListener {
  return hasMethod(bean, 'onApplicationEvent');
}

function typeOf({ predictor }: FactoryParts, name: string): Type | undefined {
  const predicted = predictor.typeOf(name);
  return predicted && asType(predicted);
}

/** The listener beans to ask. One that does not exist is created only if the event may be for it. */
function listenerBeans(parts: FactoryParts, event: ApplicationEvent): string[] {
  const { catalog, finder, predictor, singletons } = parts;
  return finder.index.namesWithMethod(LISTENER_METHODS).filter((name) => {
    if (singletons.containsSingleton(catalog.canonicalName(name))) return true;
    const predicted = predictor.typeOf(name);
    return (
      !parts.closing && ((predicted && predictsMethod(predicted, 'supportsEvent')) || fits(typeOf(parts, name), event))
    );
  });
}

function hears(listener: ApplicationListener, type: Type | undefined, event: ApplicationEvent): boolean {
  return listener.supportsEvent?.(event) ?? fits(type, event);
}

/** By the listener's type argument, or else by the type of its parameter. */
function fits(listenerType: Type | undefined, event: ApplicationEvent): boolean {
  if (listenerType?.kind !== 'reference' || listenerType.declaration.global) return true;
  const wanted =
    typeArgumentOf(listenerType, ApplicationListener) ??
    findMethods(listenerType, 'onApplicationEvent')[0]?.parameters?.[0]?.type;
  if (wanted && wanted.kind !== 'unread') return isEventOfType(event, wanted);
  const unread =
    wanted ?? supertypesOf(listenerType).find(({ declaration }) => declaration.unread?.erased)?.declaration.unread;
  if (!unread?.erased) return true;
  throw new IllegalStateException(
    `It is not known which events ${listenerType.declaration.name} listens to. ${unread.reason}`,
  );
}

export function isEventOfType(event: ApplicationEvent, type: Type): boolean {
  if (type.kind === 'union') return type.members.some((member) => isEventOfType(event, member));
  if (type.kind !== 'reference') return isInstance(event, type);
  // `ApplicationEvent` is short for `ApplicationEvent<object>`, which is meant as any source.
  if (type.declaration === declarationOf(ApplicationEvent)) return true;
  if (type.declaration !== declarationOf(PayloadApplicationEvent)) return isInstance(event, type);
  return event instanceof PayloadApplicationEvent && isInstance(event.getPayload(), type.typeArguments[0] ?? UNKNOWN);
}
