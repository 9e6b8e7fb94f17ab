import { isPrivateName } from '../../annotation/declared-members.js';
import type { SmartInitializingSingleton } from '../../beans/callbacks.js';
import { type DefaultListableBeanFactory, partsOf } from '../../beans/default-listable-bean-factory.js';
import { PriorityOrdered, LOWEST_PRECEDENCE } from '../../beans/ordered.js';
import type { InstantiationAwareBeanPostProcessor } from '../../beans/post-processors.js';
import { SCOPED_TARGET_PREFIX } from '../../beans/scope/scoped-proxy.js';
import { annotatedMembers } from '../../reflect/annotations.js';
import { isInUse } from '../../reflect/create-annotation.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { classOf, runtimeClassOf } from '../../reflect/type-reader.js';
import type { ApplicationContext } from '../application-context.js';
import type { ApplicationContextAware } from '../aware.js';
import { EventListener } from './event-listener.js';
import { ListenerMethod, methodOf } from './listener-method.js';

/** Makes a listener of each `@EventListener` method, once the eager singletons exist. Lazy and scoped beans count too. */
export class EventListenerMethodProcessor
  implements InstantiationAwareBeanPostProcessor, SmartInitializingSingleton, ApplicationContextAware, PriorityOrdered
{
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  /** The singletons that listen, as they are behind any proxy, which hides their class and their `#private` methods. */
  readonly #targets = new Map<string, object>();
  #context!: ApplicationContext;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  getOrder(): number {
    return LOWEST_PRECEDENCE;
  }

  isApplicableTo(beanClass: Class, beanName: string): boolean {
    if (!hasListeners(beanClass)) return false;
    const factory = this.#context.getBeanFactory();
    return (
      factory.containsBeanDefinition(beanName) &&
      (factory.findMergedBeanDefinition(beanName)?.scope ?? 'singleton') === 'singleton'
    );
  }

  postProcessAfterInstantiation(bean: unknown, beanName: string): boolean {
    this.#targets.set(beanName, bean as object);
    return true;
  }

  afterSingletonsInstantiated(): void {
    if (!isInUse(EventListener)) return;
    const context = this.#context;
    const parts = partsOf(context.getBeanFactory() as DefaultListableBeanFactory);
    for (const name of context.getBeanDefinitionNames()) {
      const beanClass = this.#classOf(name);
      for (const member of beanClass && hasListeners(beanClass) ? annotatedMembers(beanClass, EventListener) : []) {
        const unwrap = (bean: unknown): unknown =>
          this.#targets.get(name) ?? parts.originals.get(bean as object) ?? bean;
        const lookUp = (): unknown => {
          const bean = parts.lookUp(name);
          if (!isPrivateName(member.name)) return bean;
          return bean instanceof Promise ? bean.then(unwrap) : unwrap(bean);
        };
        context.addApplicationListener(new ListenerMethod(member, beanClass!, lookUp, context));
        // A method that a proxy hides stops start-up, rather than the first event.
        if (this.#targets.has(name) && !context.getBeanFactory().isFactoryBean(name))
          methodOf(member, lookUp() as object);
      }
    }
  }

  #classOf(name: string): Class | undefined {
    const factory = this.#context.getBeanFactory() as DefaultListableBeanFactory;
    // What a test puts in a bean's place hears only what its own class listens to.
    const { standIns, singletons } = partsOf(factory);
    const singleton = singletons.getSingleton(name) as object;
    const target = standIns.has(singleton) ? singleton : this.#targets.get(name);
    if (target && !factory.isFactoryBean(name)) return classOf(target);
    // A scoped target is reached through its proxy.
    if (name.startsWith(SCOPED_TARGET_PREFIX) || factory.getBeanDefinition(name).abstract) return undefined;
    const type = partsOf(factory).predictor.typeOf(name);
    return typeof type !== 'object' ? type : type.kind === 'reference' ? runtimeClassOf(type.declaration) : undefined;
  }
}

function hasListeners(c: Class): boolean {
  return isInUse(EventListener) && annotatedMembers(c, EventListener).length > 0;
}
