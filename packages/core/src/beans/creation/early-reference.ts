import { isFactoryBean } from '../callbacks.js';
import { BeanCurrentlyInCreationException, describeBean } from '../errors.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';

/** Offers a bean that is instantiated, but unfinished, to a cycle that needs it. */
export class EarlyReference {
  /** A singleton's goes through the registry's caches. Any other bean's is kept here. */
  readonly #isRegistered: boolean;
  #taken: unknown;

  constructor(
    private readonly raw: object,
    private readonly job: BeanJob,
    private readonly processors: readonly AnyBeanPostProcessor[],
    private readonly parts: FactoryParts,
  ) {
    const { creation, name, record } = job;
    this.#isRegistered = record.isSingleton && !record.owner;
    if (this.#isRegistered) parts.singletons.addSingletonFactory(name, () => this.#make());
    creation.earlyReference = () => this.#take();
    creation.breakLast = isFactoryBean(raw);
  }

  /** The finished bean. Everyone must hold the same object: the early reference, if one was handed out. */
  reconcile(processed: unknown): unknown {
    if (this.#taken === undefined || processed === this.#taken) return processed;
    if (processed === this.raw) return this.#taken;
    const { name, location } = this.job.record;
    const holders = this.parts.dependencies.dependentsOf(name).map((each) => `'${each}'`);
    this.job.at(undefined);
    throw new BeanCurrentlyInCreationException(
      name,
      `A post-processor replaced ${describeBean(name, location)} after a cycle had given the original to ` +
        `${holders.join(', ') || 'another bean'}. Implement getEarlyBeanReference in the post-processor, or break the cycle.`,
      { location },
    );
  }

  #take(): unknown {
    return (this.#taken ??= this.#isRegistered ? this.parts.singletons.getEarlySingleton(this.job.name) : this.#make());
  }

  /** Here an auto-proxy creator makes the proxy ahead of its time. */
  #make(): unknown {
    this.job.recipe?.spoil();
    return this.processors.reduce<unknown>(
      (bean, processor) => processor.getEarlyBeanReference?.(bean, this.job.name) ?? bean,
      this.raw,
    );
  }
}
