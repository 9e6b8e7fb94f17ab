import { PropertySourceLoader } from '../annotation/configuration/property-source-loader.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import { predictsMethod } from '../beans/matching/type-predictor.js';
import { PropertiesLoader } from '../beans/placeholder/properties-loader.js';
import { Declaration } from '../reflect/declarations/declaration.js';
import { messageOf } from '../support/errors.js';
import { NotConstructedException } from './construction-policy.js';
import type { Problem } from './findings.js';
import { causesOf, codeOf, ProblemLog, problemsOf } from './problem-log.js';
import { lineageOf, type Loss, salvageDefinition, salvageElement } from './salvage.js';

const FACTORY_METHODS = ['postProcessBeanFactory', 'postProcessBeanDefinitionRegistry'];

/** Lets a dry run go on after a failure, and remembers the damage, so that one fault is one problem. */
export class Recovery {
  readonly log = new ProblemLog();
  readonly lost = new Set<Loss>();
  /** Beans whose definitions were salvaged. What else is wrong with their classes cannot be told. */
  readonly broken = new Set<string>();
  /** The beans that a factory post-processor failed for want of. */
  readonly needed = new Set<string>();
  /** Failures of what does run. A bean's plan may give the same fault a better place. */
  readonly #failures: Problem[] = [];

  constructor(private readonly parts: FactoryParts) {}

  /** Whether text is left with a placeholder by a failure that has been noted. */
  explainsPlaceholderIn(text: string): boolean {
    return text.includes('${') && (this.lost.has('placeholders') || this.lost.has('properties'));
  }

  /** Takes the failure of a phase of start-up. `culprit` is what failed: a processor, its bean's name, or a scanned class. */
  noteFailure(error: unknown, culprit: unknown): void {
    const problems = problemsOf(error);
    if (problems[0]?.code === 'xml') return this.#salvageXml(problems);
    // A configurer lists all placeholders that have no value, and has replaced the others.
    const isConfigurer = culprit instanceof PropertiesLoader && this.parts.valueResolvers.length > 0;
    if (isConfigurer && problems.every(({ code, location }) => code === 'placeholder' && location)) {
      this.lost.add('placeholders');
      for (const problem of problems) this.log.add(problem);
      return;
    }
    const losses = this.#lossesOf(culprit);
    for (const loss of losses) this.lost.add(loss);
    for (const cause of losses.length > 0 ? causesOf(error) : [])
      if (cause instanceof NotConstructedException) this.needed.add(cause.beanName);
    const { catalog, singletons } = this.parts;
    const declared = culprit instanceof Declaration ? culprit.location : undefined;
    const name = catalog
      .definitionNames()
      .find((each) => each === culprit || (culprit && singletons.getSingleton(each) === culprit));
    this.report(error, undefined, name === undefined ? declared : catalog.definition(name)!.source);
  }

  /** Takes a failure that costs no definitions. `code` and `location` count where the error tells none. */
  report(error: unknown, code?: string, location?: Problem['location']): void {
    const isOnlyDry = causesOf(error).some((each) => each instanceof NotConstructedException);
    for (const problem of problemsOf(error, code)) {
      const placed = { ...problem, location: problem.location ?? location };
      this.#failures.push(isOnlyDry ? { ...placed, severity: 'warning', code: 'not-checked' } : placed);
    }
  }

  /** Reports the definitions that cannot be merged, or whose classes cannot be loaded, and replaces them. */
  salvageDefinitions(): void {
    const { beanFactory, catalog, classPath } = this.parts;
    const names = catalog.definitionNames().filter((name) => !this.broken.has(name));
    const salvaged = names.map((name) => [name, this.#faultyDefinition(name)] as const);
    for (const [name, definition] of salvaged) {
      if (!definition) continue;
      catalog.replace(name, salvageDefinition(definition, classPath));
      this.broken.add(name);
    }
    if (this.broken.size > 0) beanFactory.clearMetadataCache();
  }

  /** Adds the failures that neither repeat a known problem nor follow from one. */
  settle(): void {
    for (const problem of this.#failures.splice(0)) {
      const { message, code } = problem;
      const hasErrors = this.log.all.some(({ severity }) => severity === 'error');
      const follows =
        [...this.broken].some((name) => message.includes(`'${name}'`)) ||
        (code !== 'placeholder' && this.explainsPlaceholderIn(message)) ||
        (code === 'missing-bean' && this.lost.has('beans'));
      if (!(hasErrors && follows) && !this.log.explains(problem)) this.log.add({ ...problem, bean: undefined });
    }
  }

  #lossesOf(culprit: unknown): Loss[] {
    if (culprit instanceof PropertiesLoader || culprit instanceof PropertySourceLoader) return ['properties'];
    if (typeof culprit !== 'string') return ['beans', 'properties'];
    const type = this.parts.predictor.typeOf(culprit);
    if (typeof type === 'function' && type.prototype instanceof PropertiesLoader) return ['properties'];
    return FACTORY_METHODS.some((method) => type && predictsMethod(type, method)) ? ['beans', 'properties'] : [];
  }

  #salvageXml(problems: readonly Problem[]): void {
    for (const problem of problems) {
      this.log.add(problem);
      const { names, losses } = salvageElement(this.parts, problem.location!);
      for (const name of names) this.broken.add(name);
      for (const loss of losses) this.lost.add(loss);
    }
  }

  /** As far as it can be merged. Undefined if nothing is wrong with it. */
  #faultyDefinition(name: string): BeanDefinition | undefined {
    const { catalog, classPath } = this.parts;
    const lineage = lineageOf(name, catalog);
    let definition = lineage[0]!;
    try {
      const record = catalog.record(name)!;
      definition = record.definition;
      if (definition.abstract) return undefined;
      if (lineage.some(({ parent }) => parent !== undefined && this.broken.has(catalog.canonicalName(parent))))
        return definition;
      record.beanClass(classPath);
      return undefined;
    } catch (error) {
      const code = codeOf(error);
      const isClass = code === 'missing-class';
      const { source } = (isClass ? lineage.find(({ className }) => className !== undefined) : lineage.at(-1))!;
      const cause = messageOf((error as Error).cause ?? error);
      const message = `Bean '${name}', ${isClass ? 'class' : 'parent'}: ${cause}`;
      const follows = this.explainsPlaceholderIn(cause) || (code === 'missing-bean' && this.lost.has('beans'));
      if (!follows) this.log.add({ severity: 'error', code, message, bean: name, location: source }, cause);
      if (isClass && definition.className?.includes('Placeholder')) this.lost.add('properties');
      return definition;
    }
  }
}
