import type { BeanDefinitionRegistryPostProcessor } from '../beans/callbacks.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { describeBean } from '../beans/errors.js';
import { Ordered, PriorityOrdered, sortByOrder } from '../beans/ordered.js';
import {
  type AnyBeanPostProcessor,
  BEAN_POST_PROCESSOR_METHODS,
  type BeanPostProcessor,
} from '../beans/post-processors.js';
import { declaresInterface } from '../reflect/interfaces.js';
import { isAssignable } from '../reflect/type-relations.js';
import type { TypeToken } from '../reflect/type-token.js';

/** Marks a processor of ours that calls `clearMetadataCache` if it has changed a definition. Any other may have. */
export const TELLS_OF_CHANGES = Symbol('tells of changes');

export interface FactoryProcessor extends Partial<BeanDefinitionRegistryPostProcessor> {
  readonly [TELLS_OF_CHANGES]?: boolean;
}

const REGISTRY_METHODS = ['postProcessBeanDefinitionRegistry'];
const FACTORY_METHODS = ['postProcessBeanFactory'];
/** Each group is created only after the one before has been put to work, so it can be acted on by that one. */
const GROUPS = [PriorityOrdered, Ordered, undefined];

/** Runs what adds definitions, until nothing new appears, and then what changes them. */
export async function invokeBeanFactoryPostProcessors(
  parts: FactoryParts,
  added: readonly FactoryProcessor[],
): Promise<void> {
  const { beanFactory } = parts;
  const taken = new Set<string>();
  const run = async (
    processors: readonly FactoryProcessor[],
    hook: keyof BeanDefinitionRegistryPostProcessor,
  ): Promise<void> => {
    for (const processor of processors) {
      try {
        await processor[hook]?.(beanFactory);
      } catch (error) {
        parts.fail(error, processor);
      }
    }
    if (processors.length === 0) return;
    if (!processors.every((each) => each[TELLS_OF_CHANGES])) beanFactory.clearMetadataCache();
    await beanFactory.loadBeanClasses();
  };

  beanFactory.clearMetadataCache();
  await beanFactory.loadBeanClasses();
  const registrars = added.filter((processor) => processor.postProcessBeanDefinitionRegistry);
  await run(registrars, 'postProcessBeanDefinitionRegistry');
  for (const group of GROUPS) {
    let found;
    do {
      found = await createGroup<FactoryProcessor>(parts, REGISTRY_METHODS, group, taken);
      registrars.push(...found);
      await run(found, 'postProcessBeanDefinitionRegistry');
    } while (found.length > 0 && !group);
  }
  const others = added.filter((processor) => !processor.postProcessBeanDefinitionRegistry);
  await run(
    [...registrars, ...others].filter((processor) => processor.postProcessBeanFactory),
    'postProcessBeanFactory',
  );
  for (const group of GROUPS)
    await run(await createGroup<FactoryProcessor>(parts, FACTORY_METHODS, group, taken), 'postProcessBeanFactory');
}

export async function registerBeanPostProcessors(parts: FactoryParts): Promise<void> {
  const { beanFactory, finder, processors } = parts;
  const pending = new Set(finder.index.namesWithMethod(BEAN_POST_PROCESSOR_METHODS));
  if (pending.size === 0) return;
  const checker = earlyBeanChecker(parts, pending);
  const taken = new Set<string>();
  beanFactory.addBeanPostProcessor(checker);
  for (const group of GROUPS) {
    for (const processor of await createGroup<AnyBeanPostProcessor>(parts, BEAN_POST_PROCESSOR_METHODS, group, taken)) {
      beanFactory.addBeanPostProcessor(processor);
    }
    for (const name of taken) pending.delete(name);
  }
  processors.remove(checker);
}

async function createGroup<T>(
  parts: FactoryParts,
  methods: readonly string[],
  group: TypeToken | undefined,
  taken: Set<string>,
): Promise<T[]> {
  const { beanFactory, classPath, finder, predictor } = parts;
  const belongs = (name: string, token: TypeToken): boolean => {
    const type = predictor.typeOf(name);
    return typeof type === 'object'
      ? isAssignable(type, classPath.typeOf(token))
      : !!type && declaresInterface(type, token);
  };
  const names = finder.index
    .namesWithMethod(methods)
    .filter((name) => !taken.has(name) && (!group || belongs(name, group)));
  const processors: T[] = [];
  for (const name of names) {
    taken.add(name);
    processors.push(await beanFactory.getBeanAsync<T>(name).catch((error) => parts.fail(error, name) ?? ({} as T)));
  }
  return sortByOrder(processors, (processor, index) => finder.orderOf(names[index]!, processor));
}

/** Warns of an ordinary bean that a post-processor pulls in before all post-processors are in place. */
function earlyBeanChecker(
  { catalog, logger, scheduler }: FactoryParts,
  pending: ReadonlySet<string>,
): BeanPostProcessor {
  return {
    postProcessAfterInitialization(_, name) {
      const definition = catalog.mergedDefinition(name);
      if (!definition || pending.has(name) || definition.role === 'infrastructure') return;
      const chain = scheduler.caller()?.chain() ?? [name];
      logger.warn(
        `The ${describeBean(name, definition.source)} is created before all post-processors are in place, so ` +
          `${[...pending].map((each) => `'${each}'`).join(', ')} will not see it, and it may miss its advice. ` +
          `It was needed through ${chain.join(' → ')}. Inject it as an ObjectProvider, or make the @Bean method static.`,
      );
    },
  };
}
