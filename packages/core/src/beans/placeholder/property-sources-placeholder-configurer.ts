import { DEFAULT_SYNTAX, PlaceholderResolutionException } from '../../env/placeholder-parser.js';
import { interpolate, type TextPart } from '../../env/placeholder-resolver.js';
import { MutablePropertySources, type PropertySource } from '../../env/property-source.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { ConfigurableListableBeanFactory } from '../bean-factory.js';
import type { BeanFactoryPostProcessor, BeanNameAware } from '../callbacks.js';
import { InterpolatedText } from '../definition/values.js';
import { BeanDefinitionStoreException, describeBean } from '../errors.js';
import { LOWEST_PRECEDENCE, PriorityOrdered } from '../ordered.js';
import { rewriteDefinition } from './definition-text.js';
import { PropertiesLoader } from './properties-loader.js';

type SystemPropertiesMode = 'ENVIRONMENT' | 'OVERRIDE' | 'FALLBACK' | 'NEVER';

/** Replaces `${...}` in all definitions, from the environment and from files: `<context:property-placeholder>`. */
export class PropertySourcesPlaceholderConfigurer
  extends PropertiesLoader
  implements BeanFactoryPostProcessor, BeanNameAware, PriorityOrdered
{
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  placeholderPrefix: string = DEFAULT_SYNTAX.prefix;
  placeholderSuffix: string = DEFAULT_SYNTAX.suffix;
  valueSeparator: string | null = DEFAULT_SYNTAX.separator;
  escapeCharacter: string | null = DEFAULT_SYNTAX.escape;
  /** Leave a placeholder that has no value to a later configurer. */
  ignoreUnresolvablePlaceholders: boolean = false;
  trimValues: boolean = false;
  /** The text that stands for null. */
  nullValue: string | undefined = undefined;
  /** Whether the environment wins over the files (`ENVIRONMENT`, `OVERRIDE`), backs them up, or is left out. */
  systemPropertiesMode: SystemPropertiesMode = 'ENVIRONMENT';
  /** Whether environment variables count. */
  searchSystemEnvironment: boolean = true;
  order: number = LOWEST_PRECEDENCE;
  #beanName: string | undefined;

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  /** Spring numbers the modes too. */
  setSystemPropertiesMode(mode: SystemPropertiesMode | 0 | 1 | 2): void {
    this.systemPropertiesMode = typeof mode === 'number' ? (['NEVER', 'FALLBACK', 'OVERRIDE'] as const)[mode] : mode;
  }

  /** Takes Spring's constant, as in `SYSTEM_PROPERTIES_MODE_OVERRIDE`. */
  setSystemPropertiesModeName(name: `SYSTEM_PROPERTIES_MODE_${'OVERRIDE' | 'FALLBACK' | 'NEVER'}`): void {
    this.systemPropertiesMode = name.replace('SYSTEM_PROPERTIES_MODE_', '') as 'OVERRIDE';
  }

  getOrder(): number {
    return this.order;
  }

  postProcessBeanFactory(factory: ConfigurableListableBeanFactory): void {
    const source = this.#source(factory);
    const problems: BeanDefinitionStoreException[] = [];
    for (const name of factory.getBeanDefinitionNames()) {
      if (name === this.#beanName) continue;
      rewriteDefinition(factory.getBeanDefinition(name), (text, location) => {
        try {
          const resolved = this.#resolve(text, source);
          return String(resolved) === this.nullValue ? null : resolved;
        } catch (error) {
          if (!(error instanceof PlaceholderResolutionException)) throw error;
          const message = `Invalid definition of ${describeBean(name, location)}: ${error.message}`;
          problems.push(new BeanDefinitionStoreException(message, { location, cause: error }));
          return text;
        }
      });
    }
    factory.clearMetadataCache();
    factory.addEmbeddedValueResolver((text) => this.#resolve(text, source));
    if (problems.length === 1) throw problems[0];
    if (problems.length > 1) {
      const message = problems.map((problem) => problem.message).join('\n');
      throw new BeanDefinitionStoreException(message, {
        location: problems[0]!.location,
        cause: new AggregateError(problems),
      });
    }
    factory.resolveAliases((alias) => String(this.#resolve(alias, source)));
  }

  #source(factory: ConfigurableListableBeanFactory): PropertySource {
    const local = this.loadSources(factory);
    const all = factory.environment.propertySources;
    const environment = this.searchSystemEnvironment ? all : withoutVariables(all);
    const mode = this.systemPropertiesMode;
    if (mode === 'NEVER') return local;
    const isLocalFirst = mode === 'FALLBACK' || (mode === 'ENVIRONMENT' && this.localOverride);
    return new MutablePropertySources('placeholders', isLocalFirst ? [local, environment] : [environment, local]);
  }

  /** Text that an earlier configurer has been over keeps its marks: what was data stays data. */
  #resolve(text: string | InterpolatedText, source: PropertySource): string | InterpolatedText {
    if (typeof text === 'string' && !text.includes(this.placeholderPrefix)) return this.trimValues ? text.trim() : text;
    const options = {
      ignoreUnresolvable: this.ignoreUnresolvablePlaceholders,
      syntax: {
        prefix: this.placeholderPrefix,
        suffix: this.placeholderSuffix,
        separator: this.valueSeparator ?? '',
        escape: this.escapeCharacter ?? '',
      },
    };
    const given: readonly TextPart[] = typeof text === 'string' ? [{ text, data: false }] : text.parts;
    const parts = given.flatMap((part) =>
      part.escaped ? part : interpolate(part.text, source, { ...options, key: part.property }),
    );
    return new InterpolatedText(this.trimValues ? trim(parts) : parts, typeof text === 'string' ? text : text.written);
  }
}

/** The older configurer, whose files win over the environment. */
export class PropertyPlaceholderConfigurer extends PropertySourcesPlaceholderConfigurer {
  constructor() {
    super();
    this.systemPropertiesMode = 'FALLBACK';
  }
}

function withoutVariables(sources: MutablePropertySources): MutablePropertySources {
  const kept = [...sources].filter(({ name }) => name !== 'systemEnvironment');
  return new MutablePropertySources(
    sources.name,
    kept.map((each) => (each instanceof MutablePropertySources ? withoutVariables(each) : each)),
  );
}

function trim(parts: readonly TextPart[]): TextPart[] {
  const hasText = ({ text }: TextPart): boolean => text.trim() !== '';
  const kept = parts.slice(Math.max(0, parts.findIndex(hasText)), parts.findLastIndex(hasText) + 1);
  return kept.map((part, i) => {
    const text = i === 0 ? part.text.trimStart() : part.text;
    return { ...part, text: i === kept.length - 1 ? text.trimEnd() : text };
  });
}
