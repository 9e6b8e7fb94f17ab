import { AsyncLocalStorage } from 'node:async_hooks';
import type { ParentBeanFactory } from '../beans/bean-factory.js';
import type { BeanDefinitionRegistryPostProcessor, BeanFactoryPostProcessor } from '../beans/callbacks.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { DefaultListableBeanFactory, partsOf } from '../beans/default-listable-bean-factory.js';
import { overrideBeans } from '../beans/overrides.js';
import { Environment } from '../env/environment.js';
import { declareInterfaces } from '../reflect/interfaces.js';
import type { BeanType } from '../reflect/type-token.js';
import { IllegalStateException, messageOf } from '../support/errors.js';
import { StartUpCache } from '../support/start-up-cache.js';
import {
  ApplicationContext,
  type ApplicationContextOptions,
  ConfigurableApplicationContext,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
} from './application-context.js';
import { ApplicationContextAwareProcessor } from './aware.js';
import { BeanFactoryFacade } from './bean-factory-facade.js';
import { checkOptions } from './check-options.js';
import { EventMulticaster, type Listener } from './event-multicaster.js';
import {
  ApplicationEvent,
  ApplicationEventPublisher,
  type ApplicationListener,
  PayloadApplicationEvent,
} from './events.js';
import { warnOfIdleConfiguration } from './idle-configuration.js';
import { LifecycleProcessor } from './lifecycle-processor.js';
import {
  AbstractMessageSource,
  EmptyMessageSource,
  type MessageRequest,
  type MessageSource,
} from './message/message-source.js';
import {
  type FactoryProcessor,
  invokeBeanFactoryPostProcessors,
  registerBeanPostProcessors,
} from './post-processor-phases.js';
import { onShutdown } from './shutdown-hook.js';

const DEFAULT_SHUTDOWN_TIMEOUT = 30_000;

type Phase = () => unknown;

/** Runs the phases of start-up that create no ordinary bean, for tools that inspect an application. */
export let prepareContext: (context: AbstractApplicationContext) => Promise<void>;

/** Starts and stops a bean factory. A subclass says where the definitions come from. */
export abstract class AbstractApplicationContext extends BeanFactoryFacade implements ConfigurableApplicationContext {
  static {
    declareInterfaces(this, ConfigurableApplicationContext);
    prepareContext = (context) => context.#prepareForInspection();
  }

  readonly #options: ApplicationContextOptions;
  readonly #parent: ApplicationContext | undefined;
  readonly #factory: DefaultListableBeanFactory;
  readonly #parts: FactoryParts;
  readonly #lifecycle: LifecycleProcessor;
  readonly #events = new EventMulticaster();
  readonly #factoryProcessors: FactoryProcessor[] = [];
  /** Tells a `close()` made by the closing itself, which must not wait for it, from any other. */
  readonly #withinClosing = new AsyncLocalStorage<true>();
  /** The factory, from the start of `refresh()` until the context is closed. One field, since every lookup reads it. */
  #activeFactory: DefaultListableBeanFactory | undefined;
  #closing: Promise<void> | undefined;
  /** Events that were published before the listeners were in place. */
  #earlyEvents: ApplicationEvent[] | undefined = [];
  #messageSource: MessageSource | undefined;
  #removeShutdownHook: (() => void) | undefined;

  constructor(options: ApplicationContextOptions = {}) {
    super();
    checkOptions(options);
    const { parent, profiles, properties, timeoutPerShutdownPhase = DEFAULT_SHUTDOWN_TIMEOUT } = options;
    this.#options = options;
    this.#parent = parent && 'getBeanFactory' in parent ? parent : undefined;
    this.#factory = new DefaultListableBeanFactory({
      ...options,
      parent: (this.#parent?.getBeanFactory() ?? parent) as ParentBeanFactory | undefined,
      environment: new Environment({ profiles, properties, parent: this.#parent?.getEnvironment() }),
    });
    this.#parts = partsOf(this.#factory);
    this.#lifecycle = new LifecycleProcessor(this.#parts, timeoutPerShutdownPhase);
  }

  /** Fills the factory with definitions, as the first phase of `refresh()`. */
  protected abstract loadBeanDefinitions(beanFactory: DefaultListableBeanFactory): Promise<void>;

  refresh(): Promise<void> {
    return this.#runPhases([
      ...this.#preparation(),
      () => this.#initMessageSource(),
      () => this.#registerListeners(),
      () => this.#finishBeanFactoryInitialization(),
      () => this.#lifecycle.start('auto-startup'),
      () => this.#finishRefresh(),
    ]);
  }

  #preparation(): Phase[] {
    return [
      () => this.loadBeanDefinitions(this.#factory),
      () => this.#prepareBeanFactory(),
      () => invokeBeanFactoryPostProcessors(this.#parts, this.#factoryProcessors),
      () => overrideBeans(this.#parts, entriesOf(this.#options.overrides)),
      () => registerBeanPostProcessors(this.#parts),
    ];
  }

  /** The one rollback: whatever fails, what was built is stopped and destroyed before the failure is passed on. */
  async #runPhases(phases: readonly Phase[]): Promise<void> {
    if (this.#activeFactory || this.#closing)
      throw new IllegalStateException('A context is refreshed only once. Create a new one.');
    this.#activeFactory = this.#factory;
    try {
      for (const phase of phases) {
        if (this.#closing) throw new IllegalStateException('The context was closed while it was starting.');
        await phase();
      }
    } catch (error) {
      await (this.#closing ??= this.#shutDown(false));
      throw error;
    }
  }

  /** A phase that fails is reported to the inspector, and the next one runs all the same. */
  #prepareForInspection(): Promise<void> {
    const reporting = (phase: Phase) => async (): Promise<void> => {
      try {
        await phase();
      } catch (error) {
        this.#parts.fail(error);
      }
    };
    return this.#runPhases(this.#preparation().map(reporting));
  }

  #prepareBeanFactory(): void {
    const factory = this.#factory;
    factory.addBeanPostProcessor(new ApplicationContextAwareProcessor(this));
    for (const type of [ApplicationContext, ApplicationEventPublisher])
      factory.registerResolvableDependency(type, this);
    const { environment } = factory;
    const standardBeans = {
      environment,
      systemProperties: environment.getSystemProperties(),
      systemEnvironment: environment.getSystemEnvironment(),
    };
    for (const [name, bean] of Object.entries(standardBeans))
      if (!factory.containsLocalBean(name)) factory.registerSingleton(name, bean);
  }

  async #initMessageSource(): Promise<void> {
    const isDefined = this.containsLocalBean('messageSource');
    const source = isDefined ? await this.getBeanAsync<MessageSource>('messageSource') : new EmptyMessageSource();
    if (source instanceof AbstractMessageSource) source.parentMessageSource ??= this.#parent;
    if (!isDefined) this.#factory.registerSingleton('messageSource', source);
    this.#messageSource = source;
  }

  async #registerListeners(): Promise<void> {
    this.#factory.addBeanPostProcessor(this.#events.detector(this.#parts));
    this.#events.useBeansOf(this.#parts);
    const early = this.#earlyEvents ?? [];
    this.#earlyEvents = undefined;
    for (const event of early) await this.#events.multicast(event);
  }

  async #finishBeanFactoryInitialization(): Promise<void> {
    if (this.containsLocalBean('conversionService')) await this.getBeanAsync('conversionService');
    for (const processor of this.#factory.getBeanPostProcessors()) await processor.beforeSingletonsInstantiated?.();
    await this.#factory.preInstantiateSingletons();
    warnOfIdleConfiguration(this.#parts);
  }

  async #finishRefresh(): Promise<void> {
    await this.publishEvent(new ContextRefreshedEvent(this));
    this.#factory.classPath.forgetListings();
    StartUpCache.clearAll();
  }

  close(): Promise<void> {
    // A bean that closes its context cannot wait for that: the closing waits for the bean.
    const isReentrant = this.#withinClosing.getStore() ?? this.#parts.scheduler.caller() !== undefined;
    const closing = (this.#closing ??= this.#shutDown(this.#activeFactory !== undefined && !this.#earlyEvents));
    return isReentrant ? Promise.resolve() : closing;
  }

  async #shutDown(announce: boolean): Promise<void> {
    this.#removeShutdownHook?.();
    // Lets the caller store this promise, and leaves the stack of a bean that is being created.
    await Promise.resolve();
    await this.#parts.scheduler.detached(() =>
      this.#withinClosing.run(true, async () => {
        const report = (error: unknown): void =>
          this.#parts.logger.warn(`Closing the context: ${messageOf(error)}`, error);
        if (announce) await this.publishEvent(new ContextClosedEvent(this)).catch(report);
        await this.#lifecycle.stop().catch(report);
        this.#parts.closing = true;
        await this.#factory.destroySingletons().catch(report);
      }),
    );
    this.#withinClosing.disable();
    this.#events.useBeansOf(undefined);
    this.#activeFactory = undefined;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  registerShutdownHook(): void {
    if (!this.#closing) this.#removeShutdownHook ??= onShutdown(() => this.close());
  }

  async start(): Promise<void> {
    this.activeFactory();
    await this.#lifecycle.start('all');
    await this.publishEvent(new ContextStartedEvent(this));
  }

  async stop(): Promise<void> {
    this.activeFactory();
    await this.#lifecycle.stop();
    await this.publishEvent(new ContextStoppedEvent(this));
  }

  async publishEvent(eventOrPayload: unknown): Promise<void> {
    this.activeFactory();
    const event =
      eventOrPayload instanceof ApplicationEvent ? eventOrPayload : new PayloadApplicationEvent(this, eventOrPayload);
    const pending = this.#earlyEvents ? void this.#earlyEvents.push(event) : this.#events.multicast(event);
    if (pending) await pending;
    if (this.#parent && (this.#parent as Partial<ConfigurableApplicationContext>).isActive?.() !== false)
      await this.#parent.publishEvent(event);
  }

  addApplicationListener(listener: ApplicationListener<never> | ((event: ApplicationEvent) => unknown)): void {
    this.#events.add(listener as Listener);
  }

  removeApplicationListener(listener: ApplicationListener<never> | ((event: ApplicationEvent) => unknown)): void {
    this.#events.remove(listener as Listener);
  }

  /** Changes what the option `allowBeanDefinitionOverriding` set. */
  setAllowBeanDefinitionOverriding(allow: boolean): void {
    this.#factory.setAllowBeanDefinitionOverriding(allow);
  }

  addBeanFactoryPostProcessor(
    processor:
      | BeanFactoryPostProcessor
      | BeanDefinitionRegistryPostProcessor
      | BeanFactoryPostProcessor['postProcessBeanFactory'],
  ): void {
    if (this.#activeFactory)
      throw new IllegalStateException('A factory post-processor must be added before refresh().');
    this.#factoryProcessors.push(typeof processor === 'function' ? { postProcessBeanFactory: processor } : processor);
  }

  getMessage(...request: MessageRequest): string {
    if (!this.#messageSource)
      throw new IllegalStateException('Messages are not available until refresh() has set them up.');
    return this.#messageSource.getMessage(...request);
  }

  getBeanFactory(): DefaultListableBeanFactory {
    return this.#factory;
  }

  getEnvironment(): Environment {
    return this.#factory.environment;
  }

  getParent(): ApplicationContext | undefined {
    return this.#parent;
  }

  isActive(): boolean {
    return this.#activeFactory !== undefined;
  }

  isRunning(): boolean {
    return this.#lifecycle.running;
  }

  protected activeFactory(): DefaultListableBeanFactory {
    const factory = this.#activeFactory;
    if (factory !== undefined) return factory;
    throw new IllegalStateException(
      this.#closing ? 'The context is closed.' : 'The context has not started. Await refresh() first.',
    );
  }
}

function entriesOf(
  overrides: ApplicationContextOptions['overrides'] = {},
): Iterable<readonly [string | BeanType, unknown]> {
  return overrides instanceof Map ? overrides : Object.entries(overrides);
}
