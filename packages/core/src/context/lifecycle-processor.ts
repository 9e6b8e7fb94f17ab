import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { BeansException, describeBean } from '../beans/errors.js';
import { LOWEST_PRECEDENCE } from '../beans/ordered.js';
import { declaresInterface } from '../reflect/interfaces.js';
import { messageOf } from '../support/errors.js';
import { postOrder } from '../support/graph.js';
import { isThenable } from '../support/promises.js';
import { Lifecycle, SmartLifecycle } from './lifecycle.js';

/** A context could not start. */
export class ApplicationContextException extends BeansException {
  override name = 'ApplicationContextException';
}

type LifecycleBeans = Map<string, SmartLifecycle>;
type Phased = readonly [name: string, phase: number];

/** Starts `Lifecycle` beans by phase, each after those it depends on, and stops them the other way round. */
export class LifecycleProcessor {
  running = false;
  /** The `start()` of a bean that is under way, which stopping has to let finish. */
  #starting: PromiseLike<unknown> | undefined;
  #stops = 0;

  constructor(
    private readonly parts: FactoryParts,
    private readonly timeoutPerPhase: number,
  ) {}

  async start(which: 'auto-startup' | 'all'): Promise<void> {
    const stops = this.#stops;
    for (const name of this.parts.finder.namesOfType(SmartLifecycle, { includeNonSingletons: false })) {
      await this.parts.beanFactory.getBeanAsync(name);
    }
    const beans = this.#existingBeans();
    const isWanted = (bean: SmartLifecycle): boolean =>
      which === 'all' || (isSmart(bean) && (bean.isAutoStartup?.() ?? true));
    const visited = new Set<string>();
    const dependencies = (name: string): string[] => this.#nearest(name, beans, 'dependenciesOf');
    const wanted = [...beans].filter(([, bean]) => isWanted(bean));
    for (const [root] of byPhase(wanted.map(([name, bean]) => [name, phaseOf(bean)]))) {
      for (const name of postOrder(root, dependencies, visited)) {
        if (stops !== this.#stops) return;
        const bean = beans.get(name)!;
        if (!bean.isRunning() && (isWanted(bean) || !isSmart(bean))) await this.#startBean(name, bean);
      }
    }
    this.running = stops === this.#stops;
  }

  /** Never fails: a bean that does, or that is too slow, is logged. */
  async stop(): Promise<void> {
    this.#stops++;
    this.running = false;
    if (this.#starting) await within(this.timeoutPerPhase, this.#starting).catch(() => undefined);
    const beans = this.#existingBeans();
    const visited = new Set<string>();
    const dependents = (name: string): string[] => this.#nearest(name, beans, 'dependentsOf');
    let [phase, deadline] = [NaN, 0];
    for (const [root, next] of byPhase(
      [...beans].map(([name, bean]) => [name, this.#stopPhase(name, bean)]),
      -1,
    )) {
      if (next !== phase) [phase, deadline] = [next, performance.now() + this.timeoutPerPhase];
      for (const name of postOrder(root, dependents, visited)) await this.#stopBean(name, beans.get(name)!, deadline);
    }
  }

  async #startBean(name: string, bean: Lifecycle): Promise<void> {
    try {
      const result = bean.start();
      if (isThenable(result)) await (this.#starting = result);
    } catch (cause) {
      const location = this.parts.catalog.mergedDefinition(name)?.source;
      throw new ApplicationContextException(`Cannot start ${describeBean(name, location)}: ${messageOf(cause)}`, {
        cause,
        location,
      });
    } finally {
      this.#starting = undefined;
    }
  }

  async #stopBean(name: string, bean: Lifecycle, deadline: number): Promise<void> {
    const { catalog, logger } = this.parts;
    const subject = (): string => describeBean(name, catalog.mergedDefinition(name)?.source);
    const report = (error: unknown): void => logger.warn(`Stopping ${subject()} failed: ${messageOf(error)}`, error);
    try {
      const result = bean.isRunning() ? bean.stop() : undefined;
      if (!isThenable(result) || (await within(deadline - performance.now(), result.then(undefined, report)))) return;
      logger.warn(
        `The ${subject()} did not stop within ${this.timeoutPerPhase} ms. Raise timeoutPerShutdownPhase if it needs longer.`,
      );
    } catch (error) {
      report(error);
    }
  }

  #stopPhase(name: string, bean: SmartLifecycle): number {
    try {
      return phaseOf(bean);
    } catch (error) {
      this.parts.logger.warn(`getPhase of bean '${name}' failed, so it is stopped first: ${messageOf(error)}`, error);
      return LOWEST_PRECEDENCE;
    }
  }

  #existingBeans(): LifecycleBeans {
    const { catalog, singletons } = this.parts;
    const beans: LifecycleBeans = new Map();
    for (const name of [...catalog.definitionNames(), ...catalog.manualSingletons]) {
      const bean = singletons.getSingleton(name);
      if (bean != null && declaresInterface(bean, Lifecycle)) beans.set(name, bean as SmartLifecycle);
    }
    return beans;
  }

  #nearest(name: string, beans: LifecycleBeans, direction: 'dependenciesOf' | 'dependentsOf'): string[] {
    return this.parts.dependencies[direction](name).filter((each) => beans.has(each));
  }
}

function isSmart(bean: Lifecycle): boolean {
  return declaresInterface(bean, SmartLifecycle);
}

function phaseOf(bean: SmartLifecycle): number {
  return isSmart(bean) ? (bean.getPhase?.() ?? LOWEST_PRECEDENCE) : 0;
}

function byPhase(phases: readonly Phased[], direction: 1 | -1 = 1): Phased[] {
  return phases.toSorted(([, a], [, b]) => direction * (a - b));
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** Whether the work settled in time. */
async function within(milliseconds: number, work: PromiseLike<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, Math.min(Math.max(milliseconds, 0), LONGEST_TIMER), false);
  });
  try {
    return await Promise.race([work.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
