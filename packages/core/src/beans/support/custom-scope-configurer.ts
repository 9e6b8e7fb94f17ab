import { declareInterfaces } from '../../reflect/interfaces.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { ConfigurableListableBeanFactory } from '../bean-factory.js';
import { type BeanFactoryPostProcessor, hasMethod } from '../callbacks.js';
import { LOWEST_PRECEDENCE, Ordered } from '../ordered.js';
import type { Scope } from '../scope/scope.js';

/** Registers custom scopes from configuration. */
export class CustomScopeConfigurer implements BeanFactoryPostProcessor, Ordered {
  static {
    declareInterfaces(this, Ordered);
  }

  /** By the scope's name: a `Scope`, its class, or that class's name. */
  scopes: Map<string, unknown> = new Map();
  order: number = LOWEST_PRECEDENCE;

  getOrder(): number {
    return this.order;
  }

  async postProcessBeanFactory(factory: ConfigurableListableBeanFactory): Promise<void> {
    for (const [name, given] of this.scopes) {
      const loaded: unknown = typeof given === 'string' ? await factory.classPath.loadClass(given.trim()) : given;
      const scope: unknown = typeof loaded === 'function' ? Reflect.construct(loaded, []) : loaded;
      if (!hasMethod(scope, 'get')) {
        throw new IllegalArgumentException(
          `The scope '${name}' must be a Scope, a class of one, or that class's name.`,
        );
      }
      factory.registerScope(name, scope as Scope);
    }
  }
}
