import type { Environment } from '../../env/environment.js';
import type { ClassPath } from '../../reflect/class-path.js';
import type { Logger } from '../../support/logger.js';
import type { ConfigurableListableBeanFactory, ParentBeanFactory } from '../bean-factory.js';
import { ConversionService } from '../convert/conversion-service.js';
import { InterpolatedText } from '../definition/values.js';
import { BeanFinder } from '../matching/bean-finder.js';
import { DependencyResolver } from '../matching/dependency-resolver.js';
import { TypePredictor } from '../matching/type-predictor.js';
import { UntypedBeanCheck } from '../matching/untyped-bean-check.js';
import { BeanCatalog } from '../registry/bean-catalog.js';
import { BeanDependencies } from '../registry/bean-dependencies.js';
import type { BeanRecord } from '../registry/bean-record.js';
import { DefaultSingletonBeanRegistry } from '../registry/default-singleton-bean-registry.js';
import { PostProcessorList } from '../registry/post-processor-list.js';
import { Scheduler } from '../scheduling/scheduler.js';
import type { Scope } from '../scope/scope.js';
import { Shortcuts } from './shortcuts.js';

/** A tool that reads an application in place of starting it. */
export interface Inspector {
  /** What to give in place of a bean that must not be constructed. Undefined lets it be created. */
  standInFor(record: BeanRecord, wantsFactory: boolean): object | undefined;
  /** `culprit` is what failed, or the name of its bean. */
  noteFailure(error: unknown, culprit: unknown): void;
}

/** The state of one factory, which the classes that create and destroy its beans share. */
export class FactoryParts {
  /** Set once singletons are being destroyed, when no new one may appear. */
  closing = false;
  inspector: Inspector | undefined;
  readonly singletons = new DefaultSingletonBeanRegistry();
  readonly dependencies = new BeanDependencies();
  readonly processors = new PostProcessorList();
  readonly shortcuts = new Shortcuts();
  readonly scopes = new Map<string, Scope>();
  readonly valueResolvers: ((text: string | InterpolatedText) => string | InterpolatedText)[] = [];
  /** For what a post-processor put in a bean's place, the bean itself, which is what gets destroyed. */
  readonly originals = new WeakMap<object, object>();
  /** What `overrides` put in the place of beans. Each passes for its bean's type, whatever members it has. */
  readonly standIns = new Set<unknown>();
  readonly catalog: BeanCatalog;
  readonly predictor: TypePredictor;
  readonly finder: BeanFinder;
  readonly resolver: DependencyResolver;
  readonly untypedBeans: UntypedBeanCheck;
  readonly scheduler: Scheduler;
  readonly conversion: ConversionService;

  constructor(
    readonly beanFactory: ConfigurableListableBeanFactory,
    readonly classPath: ClassPath,
    readonly environment: Environment,
    readonly logger: Logger,
    parent: ParentBeanFactory | undefined,
    /** The bean itself if it can be had at once, else a promise of it. */
    readonly lookUp: (name: string) => unknown,
  ) {
    this.catalog = new BeanCatalog(parent);
    this.predictor = new TypePredictor(classPath, this.catalog, this.singletons, this.processors);
    this.finder = new BeanFinder(classPath, this.catalog, this.singletons, this.predictor);
    this.resolver = new DependencyResolver(classPath, this.catalog, this.finder, this.predictor, this.processors);
    this.untypedBeans = new UntypedBeanCheck(this.catalog, this.finder, this.resolver);
    this.scheduler = new Scheduler(logger);
    this.conversion = new ConversionService(classPath);
  }

  /** Ends start-up, unless an inspector wants to hear of every failure. */
  fail(error: unknown, culprit?: unknown): undefined {
    if (!this.inspector) throw error;
    this.inspector.noteFailure(error, culprit);
  }

  /** Drops all that was worked out from the definitions. */
  definitionsChanged(): void {
    this.catalog.forgetRecords();
    this.finder.forgetTypes();
    this.shortcuts.clear();
  }

  /** Replaces the placeholders of text that is injected, rather than written in a definition. */
  interpolate(text: string): string | InterpolatedText {
    if (this.valueResolvers.length === 0) return new InterpolatedText(this.environment.interpolate(text), text);
    return this.valueResolvers.reduce<string | InterpolatedText>((value, resolve) => resolve(value), text);
  }
}
