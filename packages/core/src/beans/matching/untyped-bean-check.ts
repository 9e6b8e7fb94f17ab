import {
  describeBean,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
  UnsatisfiedDependencyException,
} from '../errors.js';
import type { DependencyDescriptor } from '../injection.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanFinder } from './bean-finder.js';
import type { DependencyResolver } from './dependency-resolver.js';

/**
 * A `@Bean` method whose type is not known shows it only once it has run. Wiring must not depend on who ran first, so
 * the points that were filled before then are decided again at the end of start-up.
 */
export class UntypedBeanCheck {
  #decided: { dependency: DependencyDescriptor; requester: string; unseen: readonly string[] }[] | undefined = [];

  constructor(
    private readonly catalog: BeanCatalog,
    private readonly finder: BeanFinder,
    private readonly resolver: DependencyResolver,
  ) {}

  /** Says that a point is about to be decided by type. */
  note(dependency: DependencyDescriptor, requester: string): void {
    if (!this.#decided || this.finder.index.untyped.size === 0) return;
    const unseen = [...this.finder.index.untyped.keys()].filter((name) => this.#isBeanMethod(name));
    if (unseen.length > 0) this.#decided.push({ dependency, requester, unseen });
  }

  verify(): void {
    const decided = this.#decided ?? [];
    this.#decided = undefined;
    for (const { dependency, requester, unseen } of decided) {
      const missed = this.#chosenNow(dependency, requester).find((name) => name !== requester && unseen.includes(name));
      if (missed === undefined) continue;
      const location = this.catalog.definition(missed)?.source;
      throw new UnsatisfiedDependencyException(
        requester,
        `The ${describeBean(missed, location)} fits ${dependency.description} of '${requester}', which was filled ` +
          'before its type was known. Give its @Bean method a return type, or the type attribute.',
        { location },
      );
    }
  }

  #isBeanMethod(name: string): boolean {
    const definition = this.catalog.definition(name);
    return definition?.factoryMethod !== undefined && definition.autowire === 'constructor';
  }

  #chosenNow(dependency: DependencyDescriptor, requester: string): readonly string[] {
    try {
      const resolution = this.resolver.resolve(dependency, requester);
      // Such a bean was chosen by its declared alias, which was known all along.
      if ('type' in resolution && resolution.type.kind === 'unread') return [];
      return resolution.kind === 'beans' ? resolution.names : resolution.kind === 'bean' ? [resolution.name] : [];
    } catch (error) {
      if (!(error instanceof NoSuchBeanDefinitionException)) throw error;
      return error instanceof NoUniqueBeanDefinitionException ? error.beanNamesFound : [];
    }
  }
}
