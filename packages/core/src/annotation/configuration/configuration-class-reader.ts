import type { Class } from '../../reflect/type-model.js';
import { declarationOf } from '../../reflect/type-reader.js';
import {
  componentDefinition,
  mayTakeName,
  originOf,
  registerAnnotated,
  removeAnnotated,
  statedBeanName,
} from '../annotated-definitions.js';
import { meetsConditions } from '../conditions.js';
import type { ConditionContext } from '../extension-points.js';
import { onBehalfOf } from '../reading.js';
import { registerBeanMethods } from './bean-methods.js';
import type { ConfigurationClass } from './configuration-class.js';
import { findResourcesFor } from './resources.js';

/** Registers the beans that parsed configuration classes define. */
export class ConfigurationClassReader {
  readonly #counts = new Map<ConfigurationClass, boolean>();
  readonly #loadedFiles = new Set<string>();

  constructor(
    private readonly context: ConditionContext,
    private readonly loadXml: (file: string) => Promise<unknown>,
  ) {}

  /** False if a condition rules the class out. */
  async read(configuration: ConfigurationClass): Promise<boolean> {
    const { context } = this;
    if (!(await this.#isWanted(configuration))) {
      if (configuration.beanName !== undefined)
        removeAnnotated(configuration.beanName, configuration.metadata, context.registry);
      return false;
    }
    const beanName = (configuration.beanName ??= this.#registerImported(configuration));
    await registerBeanMethods(configuration.metadata, beanName, context);
    for (const { location, metadata } of configuration.resources) {
      await onBehalfOf('@ImportResource', metadata, async () => {
        for (const file of findResourcesFor(location, metadata, context)) await this.#loadOnce(file);
      });
    }
    for (const { registrar, metadata } of configuration.registrars) {
      await onBehalfOf('@Import', metadata, () =>
        registrar.registerBeanDefinitions(metadata, context.registry, context),
      );
    }
    return true;
  }

  /** An imported class counts only if one of its importers does. */
  async #isWanted(configuration: ConfigurationClass): Promise<boolean> {
    const known = this.#counts.get(configuration);
    if (known !== undefined) return known;
    let wanted = configuration.beanName !== undefined;
    for (const { importer } of configuration.importedBy) wanted ||= await this.#isWanted(importer);
    wanted &&= await meetsConditions(configuration.metadata, 'registerBean', this.context);
    this.#counts.set(configuration, wanted);
    return wanted;
  }

  /** As in Spring, an imported class is named in full, since libraries cannot know each other's simple names. */
  #registerImported({ metadata }: ConfigurationClass): string {
    const { registry } = this.context;
    const name = statedBeanName(metadata) ?? this.#unusedName(metadata.annotatedClass);
    const origin = { kind: 'imported', metadata } as const;
    if (mayTakeName(name, origin, registry)) registerAnnotated(name, componentDefinition(metadata), origin, registry);
    return name;
  }

  /** Classes outside the class path, or made by a function, may have the same full name. */
  #unusedName(c: Class): string {
    const { registry, classPath } = this.context;
    const fullName = classPath.nameOf(declarationOf(c));
    const isAnothers = (name: string): boolean => {
      const holder = registry.containsBeanDefinition(name) ? originOf(registry.getBeanDefinition(name)) : undefined;
      return holder !== undefined && holder.metadata.annotatedClass !== c;
    };
    let name = fullName;
    for (let count = 1; isAnothers(name); count++) name = `${fullName}#${count}`;
    return name;
  }

  async #loadOnce(file: string): Promise<void> {
    if (this.#loadedFiles.has(file)) return;
    this.#loadedFiles.add(file);
    await this.loadXml(file);
  }
}
