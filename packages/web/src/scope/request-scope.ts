import { AsyncLocalStorage } from 'node:async_hooks';
import {
  type Awaitable,
  type ConfigurableListableBeanFactory,
  createAnnotation,
  IllegalStateException,
  Scope,
  type ScopedProxyMode,
} from '@vernal/core';
import { ServerWebExchange, whenClosed } from '../http/exchange.js';

const REQUEST = 'request';

/** Gives each request its own instance of a bean. Other beans get a proxy that finds the current one. */
export const RequestScope = createAnnotation<{ proxyMode: ScopedProxyMode }>('RequestScope', {
  attributeNames: ['proxyMode'],
  defaults: { proxyMode: 'targetClass' },
  targets: ['class', 'method'],
  composes: ({ proxyMode }) => [Scope({ value: REQUEST, proxyMode })],
});

/** A request bean was used outside a request, or after its request had ended. */
export class ScopeNotActiveException extends IllegalStateException {
  override name = 'ScopeNotActiveException';
}

/** The beans of one request. */
class RequestBeans {
  readonly instances = new Map<string, unknown>();
  readonly destroyers = new Map<string, () => Promise<void>>();
  /** While it is ending, the beans that are left can still be used by those that are being destroyed. */
  state: 'active' | 'ending' | 'ended' = 'active';

  constructor(readonly exchange: ServerWebExchange) {}

  async destroy(): Promise<void> {
    this.state = 'ending';
    // A bean that is still being created has yet to say how it is destroyed.
    const pending = [...this.instances.values()].filter((instance) => instance instanceof Promise);
    if (pending.length > 0) await Promise.allSettled(pending);
    for (const [name, destroy] of [...this.destroyers].reverse()) {
      await destroy();
      this.instances.delete(name);
    }
    this.state = 'ended';
    this.instances.clear();
    this.destroyers.clear();
  }
}

/** The scope named `request`. A context shares it with its ancestors, whose request beans it uses. */
export class RequestBeanScope implements Scope {
  readonly #storage = new AsyncLocalStorage<RequestBeans>();
  #running = 0;

  /** Registers the scope with a factory and its ancestors, unless they have it already. */
  static registerWith(factory: ConfigurableListableBeanFactory): RequestBeanScope {
    const factories = lineageOf(factory);
    const registered = factories.map((each) => each.getRegisteredScope(REQUEST));
    const scope = registered.find((each) => each instanceof RequestBeanScope) ?? new RequestBeanScope();
    for (const each of factories.filter((_, index) => registered[index] === undefined)) {
      each.registerScope(REQUEST, scope);
      each.registerResolvableDependency(ServerWebExchange, scope.#currentExchange());
    }
    return scope;
  }

  /** Whether a factory or an ancestor has a request bean. On Node 20, tracking requests slows every `await`. */
  static isNeededBy(factory: ConfigurableListableBeanFactory): boolean {
    return lineageOf(factory).some((each) =>
      each.getBeanDefinitionNames().some((name) => each.findMergedBeanDefinition(name)?.scope === REQUEST),
    );
  }

  /**
   * Runs the handling of a request, and settles once that is over and its beans are destroyed: when the response
   * is complete and `handle` is done, or as soon as the client leaves.
   */
  run(exchange: ServerWebExchange, handle: () => Awaitable<void>): Promise<void> {
    const beans = new RequestBeans(exchange);
    return this.#storage.run(beans, async () => {
      this.#running++;
      const closed = new Promise<void>((resolve) => whenClosed(exchange.response, resolve));
      const handled = handle();
      await closed;
      if (exchange.response.writableFinished) await handled;
      await beans.destroy();
      await handled;
      this.#running--;
    });
  }

  /** Stops tracking `await`s, unless another context is using the scope. The next request starts it again. */
  release(): void {
    if (this.#running === 0) this.#storage.disable();
  }

  get(name: string, create: () => unknown): unknown {
    const { instances, state } = this.#current();
    if (instances.has(name)) return instances.get(name);
    if (state !== 'active') throw requestEnded();
    const instance = create();
    instances.set(name, instance);
    return instance;
  }

  remove(name: string): unknown {
    const { instances, destroyers } = this.#current();
    const instance = instances.get(name);
    instances.delete(name);
    destroyers.delete(name);
    return instance;
  }

  registerDestructionCallback(name: string, destroy: () => Promise<void>): void {
    this.#current().destroyers.set(name, destroy);
  }

  #current(): RequestBeans {
    const beans = this.#storage.getStore();
    if (beans === undefined) {
      throw new ScopeNotActiveException(
        'No request is being handled here. A singleton needs a proxy of a request bean, from @RequestScope() or ' +
          '<aop:scoped-proxy/>, and can use it only during a request. Requests are tracked only if there is a request bean.',
      );
    }
    if (beans.state === 'ended') throw requestEnded();
    return beans;
  }

  /** What is injected for `ServerWebExchange`: it stands for the current one. */
  #currentExchange(): object {
    return new Proxy(Object.create(ServerWebExchange.prototype), {
      get: (shell, key) =>
        typeof key === 'symbol' || key === 'then' || key in Object.prototype
          ? shell[key]
          : Reflect.get(this.#current().exchange, key),
      set: (_, key, value) => Reflect.set(this.#current().exchange, key, value),
    });
  }
}

function requestEnded(): ScopeNotActiveException {
  return new ScopeNotActiveException(
    'The request has ended, and its beans are destroyed. Read what is needed of them before it ends.',
  );
}

function lineageOf(factory: ConfigurableListableBeanFactory): ConfigurableListableBeanFactory[] {
  const parent = factory.getParentBeanFactory();
  const hasScopes = parent !== undefined && 'registerScope' in parent;
  return [factory, ...(hasScopes ? lineageOf(parent as unknown as ConfigurableListableBeanFactory) : [])];
}
