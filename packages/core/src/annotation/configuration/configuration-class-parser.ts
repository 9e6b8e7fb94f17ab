import { hasMethod } from '../../beans/callbacks.js';
import { BeanDefinitionStoreException } from '../../beans/errors.js';
import { lineageOf } from '../../reflect/runtime/classes.js';
import type { Class } from '../../reflect/type-model.js';
import { declarationOf } from '../../reflect/type-reader.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { originOf } from '../annotated-definitions.js';
import { AnnotationMetadata } from '../annotation-metadata.js';
import { hasLateCondition, meetsConditions } from '../conditions.js';
import { ComponentScan, Import, ImportResource, PropertySource } from '../configuration-annotations.js';
import type { ConditionContext, ImportBeanDefinitionRegistrar, ImportSelector } from '../extension-points.js';
import { listOf } from '../one-or-many.js';
import { failure, instantiateExtension, onBehalfOf } from '../reading.js';
import { scanFor } from '../scanning/component-scan.js';
import { type ConfigurationClass, isConfigurationClass } from './configuration-class.js';
import { PropertySourceLoader } from './property-source-loader.js';

/** An `@Import`: the configuration class that it belongs to, and the class, perhaps a superclass, that bears it. */
type ImportSite = ConfigurationClass['importedBy'][number];

/**
 * Finds all configuration classes, by following `@ComponentScan` and `@Import`. Property sources are added and scanned
 * components are registered at once; everything else is left for the reader.
 */
export class ConfigurationClassParser {
  readonly #known = new Map<Class, ConfigurationClass>();
  /** Each comes after those that it scans or imports, so that its beans override theirs. */
  #parsed: ConfigurationClass[] = [];
  /** The classes and selectors whose imports are being followed. */
  #importChain: Class[] = [];
  readonly #deferred: { selector: ImportSelector; site: ImportSite }[] = [];
  readonly #readSuperclasses = new Set<Class>();
  readonly #propertySources: PropertySourceLoader;

  constructor(private readonly context: ConditionContext) {
    this.#propertySources = new PropertySourceLoader(context);
  }

  /** Parses the classes of some beans, and gives the configuration classes that were not known before. */
  async parse(candidates: Iterable<readonly [beanName: string, Class]>): Promise<ConfigurationClass[]> {
    for (const [beanName, c] of candidates) await this.#parseClass(c, beanName);
    for (let next; (next = this.#deferred.shift());) {
      const { selector, site } = next;
      await onBehalfOf('@Import', site.metadata, () => this.#importSelected(selector, site));
    }
    return this.#parsed.splice(0);
  }

  async #parseClass(c: Class, beanName: string | undefined, site?: ImportSite): Promise<void> {
    const known = this.#known.get(c);
    if (known) {
      known.beanName ??= beanName;
      if (site) known.importedBy.push(site);
      return;
    }
    const metadata = new AnnotationMetadata(c);
    // A scanned or registered class has met its conditions already. A bean from XML stays, but adds nothing.
    const isAccepted = beanName !== undefined && originOf(this.context.registry.getBeanDefinition(beanName));
    if (!isAccepted && !(await meetsConditions(metadata, 'parseConfiguration', this.context))) return;
    const configuration: ConfigurationClass = {
      metadata,
      beanName,
      importedBy: site ? [site] : [],
      resources: [],
      registrars: [],
    };
    this.#known.set(c, configuration);

    const outerChain = this.#importChain;
    // Only imports make a circle: a scanned class may well import the class whose scan found it.
    this.#importChain = site ? [...outerChain, c] : [c];
    for (const each of lineageOf(c)) {
      if (each !== c && this.#readSuperclasses.has(each)) break;
      if (each !== c) this.#readSuperclasses.add(each);
      await this.#readAnnotations(configuration, each === c ? metadata : new AnnotationMetadata(each));
    }
    this.#importChain = outerChain;
    this.#parsed.push(configuration);
  }

  async #readAnnotations(configuration: ConfigurationClass, metadata: AnnotationMetadata): Promise<void> {
    for (const attributes of metadata.getAllAnnotationAttributes(PropertySource)) {
      await onBehalfOf('@PropertySource', metadata, () => this.#propertySources.load(attributes, metadata)).catch(
        failure(this.context, this.#propertySources),
      );
    }
    for (const attributes of metadata.getAllAnnotationAttributes(ComponentScan)) {
      const components = await onBehalfOf('@ComponentScan', metadata, () => {
        this.#checkMayScan(configuration);
        return scanFor(attributes, metadata, this.context);
      }).catch(failure(this.context));
      for (const [beanName, c] of components ?? [])
        if (this.#known.has(c) || isConfigurationClass(c)) await this.#parseClass(c, beanName);
    }
    // A missing value is kept, to be reported: it is what an import cycle between modules leaves.
    const imports = metadata.getAllAnnotationAttributes(Import).flatMap(({ value }) => value);
    const site = { importer: configuration, metadata };
    for (const imported of new Set(imports))
      await onBehalfOf('@Import', metadata, () => this.#import(imported, site)).catch(failure(this.context));
    for (const { locations } of metadata.getAllAnnotationAttributes(ImportResource)) {
      configuration.resources.push(...listOf(locations).map((location) => ({ location, metadata })));
    }
  }

  /** Scanned components are registered at once, and would stay if the class that scans were ruled out later. */
  #checkMayScan({ metadata, beanName, importedBy }: ConfigurationClass): void {
    if (hasLateCondition(metadata, this.context)) {
      throw new IllegalArgumentException(
        `A scan cannot wait for the 'registerBean' condition of ${metadata}. Use @Import, or put the condition on the components.`,
      );
    }
    if (beanName === undefined) this.#checkMayScan(importedBy[0]!.importer);
  }

  async #import(imported: Class | string, site: ImportSite): Promise<void> {
    const c = typeof imported === 'string' ? await this.context.classPath.loadClass(imported) : imported;
    if (typeof c !== 'function') {
      throw new IllegalArgumentException(
        `It was given ${String(c)}, not a class. If two modules import each other, give the class's name instead.`,
      );
    }
    if (this.#importChain.includes(c))
      throw circularImport([...this.#importChain.slice(this.#importChain.indexOf(c)), c], site);

    if (hasMethod(c.prototype, 'selectImports')) {
      const selector = instantiateExtension(c as Class<ImportSelector>, this.context);
      if (selector.deferred) this.#deferred.push({ selector, site });
      else await this.#importSelected(selector, site);
    } else if (hasMethod(c.prototype, 'registerBeanDefinitions')) {
      const registrar = instantiateExtension(c as Class<ImportBeanDefinitionRegistrar>, this.context);
      site.importer.registrars.push({ registrar, metadata: site.metadata });
    } else {
      await this.#parseClass(c, undefined, site);
    }
  }

  async #importSelected(selector: ImportSelector, site: ImportSite): Promise<void> {
    this.#importChain.push(selector.constructor as Class);
    for (const selected of await selector.selectImports(site.metadata, this.context))
      await this.#import(selected, site);
    this.#importChain.pop();
  }
}

function circularImport(ring: readonly Class[], { metadata }: ImportSite): BeanDefinitionStoreException {
  const names = ring.map((c) => declarationOf(c).name).join(' → ');
  const message = `@Import on ${metadata} closes a circle: ${names}. Remove one of these imports.`;
  return new BeanDefinitionStoreException(message, { location: metadata.source });
}
