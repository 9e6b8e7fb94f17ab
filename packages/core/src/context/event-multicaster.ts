import { hasMethod } from '../beans/callbacks.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { asType, predictsMethod } from '../beans/matching/type-predictor.js';
import { orderOf, sortByOrder } from '../beans/ordered.js';
import type { DestructionAwareBeanPostProcessor } from '../beans/post-processors.js';
import { BeanRecord } from '../beans/registry/bean-record.js';
import type { Class, Type } from '../reflect/type-model.js';
import { classOf, classType, declarationOf, findMethods } from '../reflect/type-reader.js';
import { isInstance, supertypesOf, typeArgumentOf, UNKNOWN } from '../reflect/type-relations.js';
import { IllegalStateException } from '../support/errors.js';
import { isThenable } from '../support/promises.js';
import { ApplicationEvent, ApplicationListener, PayloadApplicationEvent } from './events.js';

const LISTENER_METHODS = ['onApplicationEvent'];

/** Passes events to the listeners that they fit, in order: listener objects, and listener beans, lazy ones too. */
export class EventMulticaster {
  /** Each with the name of its bean, if it is one. */
  readonly #listeners = new Map<ApplicationListener, string | undefined>();
  #parts: FactoryParts | undefined;

  add(listener: ApplicationListener, beanName?: string): void {
    this.#listeners.set(listener, beanName);
  }

  /** From now on the factory's listener beans hear events too, or, with none, no longer. */
  useBeansOf(parts: FactoryParts | undefined): void {
    this.#parts = parts;
    if (!parts)
      for (const [listener, name] of this.#listeners) if (name !== undefined) this.#listeners.delete(listener);
  }

  /** Inner beans have no name to be found by, so they are noted as they are made. */
  detector({ scheduler }: FactoryParts): DestructionAwareBeanPostProcessor {
    const isListener = (bean: unknown): boolean => hasMethod(bean, 'onApplicationEvent');
    return {
      isApplicableTo: (beanClass: Class) => beanClass === Object || isListener(beanClass.prototype),
      postProcessAfterInitialization: (bean, name) => {
        const record = scheduler.caller()?.bean;
        if (isListener(bean) && record instanceof BeanRecord && record.owner && record.isSingleton)
          this.add(bean as ApplicationListener, name);
      },
      requiresDestruction: isListener,
      postProcessBeforeDestruction: (_, name) => {
        for (const [listener, owner] of this.#listeners) if (owner === name) this.#listeners.delete(listener);
      },
    };
  }

  /** Runs synchronously up to the first listener that has to be awaited. */
  async multicast(event: ApplicationEvent): Promise<void> {
    const listeners = new Map(
      [...this.#listeners].filter(([listener]) => hears(listener, classType(classOf(listener)), event)),
    );
    const parts = this.#parts;
    for (const [name, type] of parts ? listenerBeans(parts, event) : []) {
      const lookup = parts!.lookUp(name);
      const bean = (lookup instanceof Promise ? await lookup : lookup) as ApplicationListener;
      if (hasMethod(bean, 'onApplicationEvent') && hears(bean, type, event)) listeners.set(bean, name);
    }
    const order = (listener: ApplicationListener): number | undefined => {
      const name = listeners.get(listener);
      return name !== undefined && parts?.catalog.has(name) ? parts.finder.orderOf(name, listener) : orderOf(listener);
    };
    for (const listener of sortByOrder(listeners.keys(), order)) {
      const result = listener.onApplicationEvent(event);
      if (isThenable(result)) await result;
    }
  }
}

/** The listener beans to ask, with their types. One that does not exist is created only if the event may be for it. */
function* listenerBeans(parts: FactoryParts, event: ApplicationEvent): Generator<[string, Type | undefined]> {
  const { catalog, finder, predictor, singletons } = parts;
  for (const name of finder.index.namesWithMethod(LISTENER_METHODS)) {
    const predicted = predictor.typeOf(name);
    const type = predicted && asType(predicted);
    const exists = singletons.containsSingleton(catalog.canonicalName(name));
    if (exists || (!parts.closing && ((predicted && predictsMethod(predicted, 'supportsEvent')) || fits(type, event))))
      yield [name, type];
  }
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
