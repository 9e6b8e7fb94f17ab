import type { ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import { type DefaultListableBeanFactory, partsOf } from '../../beans/default-listable-bean-factory.js';
import type { BeanDefinition } from '../../beans/definition/bean-definition.js';
import { LOWEST_PRECEDENCE, Order } from '../../beans/ordered.js';
import { SCOPED_TARGET_PREFIX } from '../../beans/scope/scoped-proxy.js';
import { findAnnotation } from '../../reflect/annotations.js';
import type { Class } from '../../reflect/type-model.js';
import { conditionContextOf, failure } from '../reading.js';
import { isConfigurationClass } from './configuration-class.js';
import { ConfigurationClassParser } from './configuration-class-parser.js';
import { ConfigurationClassReader } from './configuration-class-reader.js';
import { ConfigurationEnhancer } from './configuration-enhancer.js';

type Candidate = readonly [beanName: string, Class];

/** Registers all that the configuration classes among a factory's definitions define, until nothing new appears. */
export async function processConfigurationClasses(
  factory: ConfigurableListableBeanFactory,
  loadXml: (file: string) => Promise<unknown>,
): Promise<void> {
  const context = conditionContextOf(factory);
  const parser = new ConfigurationClassParser(context);
  const reader = new ConfigurationClassReader(context, loadXml);
  const enhancer = new ConfigurationEnhancer(factory);
  factory.addBeanPostProcessor(enhancer);

  const seen = new Set<BeanDefinition>();
  for (let candidates; (candidates = await newCandidates(factory, seen)).length > 0;) {
    for (const configuration of await parser.parse(candidates)) {
      if (await reader.read(configuration).catch(failure(context))) enhancer.add(configuration);
    }
    factory.clearMetadataCache();
  }
}

/** The configuration classes of the definitions not seen before, by their `@Order`. */
async function newCandidates(
  factory: ConfigurableListableBeanFactory,
  seen: Set<BeanDefinition>,
): Promise<Candidate[]> {
  await factory.loadBeanClasses();
  const { catalog } = partsOf(factory as DefaultListableBeanFactory);
  const candidates: Candidate[] = [];
  for (const name of catalog.definitionNames()) {
    const definition = catalog.definition(name)!;
    if (seen.has(definition)) continue;
    seen.add(definition);
    const { beanClass, className, abstract, factoryMethod } = definition;
    if (abstract || factoryMethod !== undefined) continue;
    // A class that cannot be loaded is reported when its bean is made.
    const c = beanClass ?? (className === undefined ? undefined : factory.classPath.loadedClass(className));
    if (typeof c !== 'function' || !isConfigurationClass(c)) continue;
    // A scoped class is known by the name of its proxy.
    candidates.push([name.startsWith(SCOPED_TARGET_PREFIX) ? name.slice(SCOPED_TARGET_PREFIX.length) : name, c]);
  }
  const orderOf = ([, c]: Candidate): number => findAnnotation(Order, c)?.value ?? LOWEST_PRECEDENCE;
  return candidates.sort((a, b) => orderOf(a) - orderOf(b));
}
