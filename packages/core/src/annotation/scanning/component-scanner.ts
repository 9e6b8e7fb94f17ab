import type { BeanDefinition } from '../../beans/definition/bean-definition.js';
import type { ScannedClass } from '../../reflect/class-path.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { formatLocation } from '../../support/source-location.js';
import {
  componentDefinition,
  defaultBeanName,
  mayTakeName,
  registerAnnotated,
  statedBeanName,
} from '../annotated-definitions.js';
import { AnnotationMetadata } from '../annotation-metadata.js';
import type { ScopedProxyMode } from '../bean-annotations.js';
import { meetsConditions } from '../conditions.js';
import type { BeanNameGenerator, ConditionContext } from '../extension-points.js';
import { failure } from '../reading.js';
import { type ClassTest, defaultTests } from './type-filters.js';

export interface ScanOptions {
  readonly useDefaultFilters?: boolean;
  readonly includes?: readonly ClassTest[];
  readonly excludes?: readonly ClassTest[];
  readonly scopedProxy?: ScopedProxyMode;
  readonly nameGenerator?: BeanNameGenerator;
  /** Sets what a definition has unless its class says otherwise. */
  readonly applyDefaults?: (definition: BeanDefinition, beanName: string) => void;
}

type Filters = Required<Pick<ScanOptions, 'includes' | 'excludes'>>;

/** Registers the components of packages, in the order of their names. */
export class ComponentScanner {
  constructor(
    private readonly context: ConditionContext,
    private readonly options: ScanOptions = {},
  ) {}

  /** Each text may hold placeholders, and several packages. Gives the classes that became beans, by bean name. */
  async scan(basePackages: readonly string[]): Promise<Map<string, Class>> {
    const registered = new Map<string, Class>();
    const packageNames = basePackages.flatMap((text) => {
      return this.context.environment.resolveRequiredPlaceholders(text).match(/[^,;\s]+/g) ?? [''];
    });
    const filters = await this.#filters();
    for (const packageName of packageNames) {
      const candidates = this.#classesIn(packageName);
      // Modules load side by side, but whatever is seen of it, a failure too, comes in the order of names.
      const outcomes = await Promise.allSettled(candidates.map((each) => this.#loadIfWanted(each, filters)));
      for (const [index, outcome] of outcomes.entries()) {
        const fail = failure(this.context, candidates[index]!.declaration);
        const c = outcome.status === 'rejected' ? fail(outcome.reason) : outcome.value;
        const name = c && (await this.#register(candidates[index]!, c).catch(fail));
        if (name !== undefined) registered.set(name, c!);
      }
    }
    return registered;
  }

  async #filters(): Promise<Filters> {
    const { useDefaultFilters = true, includes = [], excludes = [] } = this.options;
    const defaults = useDefaultFilters ? await defaultTests(this.context) : [];
    const importLast = (a: ClassTest, b: ClassTest): number => Number(a.mayImport) - Number(b.mayImport);
    return { includes: [...includes, ...defaults].toSorted(importLast), excludes: excludes.toSorted(importLast) };
  }

  #classesIn(packageName: string): ScannedClass[] {
    const { classPath, beanFactory } = this.context;
    const classes = classPath.scan(packageName);
    if (classes.length === 0) {
      const folders = classPath.folders.join(', ');
      beanFactory.logger.warn(
        `Package '${packageName}' holds no class to scan. A package is a folder below: ${folders}.`,
      );
    }
    return classes.filter(({ declaration }) => !declaration.abstract);
  }

  async #loadIfWanted(candidate: ScannedClass, { includes, excludes }: Filters): Promise<Class | undefined> {
    if (await matchesAny(excludes, candidate)) return undefined;
    if (!(await matchesAny(includes, candidate))) return undefined;
    try {
      return await candidate.load();
    } catch (cause) {
      if (candidate.exported) throw cause;
      const { location } = candidate.declaration;
      const place = location ? ` (${formatLocation(location)})` : '';
      throw new IllegalArgumentException(`${candidate.name}${place} is a component, but is not exported. Export it.`, {
        cause,
      });
    }
  }

  async #register(candidate: ScannedClass, c: Class): Promise<string | undefined> {
    const { context, options } = this;
    const { registry } = context;
    const metadata = new AnnotationMetadata(c);
    if (!(await meetsConditions(metadata, 'parseConfiguration', context))) return undefined;
    const name =
      statedBeanName(metadata) ??
      options.nameGenerator?.generateBeanName(candidate, registry) ??
      defaultBeanName(metadata);
    const origin = { kind: 'scanned', metadata } as const;
    if (!mayTakeName(name, origin, registry)) return undefined;
    const definition = componentDefinition(metadata, candidate.name);
    options.applyDefaults?.(definition, name);
    registerAnnotated(name, definition, origin, registry, options.scopedProxy);
    return name;
  }
}

async function matchesAny(tests: readonly ClassTest[], candidate: ScannedClass): Promise<boolean> {
  for (const test of tests) if (await test.matches(candidate)) return true;
  return false;
}
