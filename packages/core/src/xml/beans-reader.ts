import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import { generateBeanName } from '../beans/definition/registry.js';
import { messageOf } from '../support/errors.js';
import { type Awaitable, eachInTurn, type Pending } from '../support/promises.js';
import { formatLocation } from '../support/source-location.js';
import { type DocumentDefaults, parseDefaults } from './document-defaults.js';
import { ElementContext, type ReaderServices } from './element-context.js';
import { warnOfDependencyCheck } from './elements/bean-attributes.js';
import { beanNamesOf, parseBean } from './elements/bean-element.js';
import { checkShape, checkTree, isBeansElement } from './elements/beans-schema.js';
import type { BeanDefinitionHolder } from './namespace-handler.js';
import { BEANS_NAMESPACE, SPRING_SCHEMAS } from './namespace-uris.js';
import { suggestNamespace } from './namespaces/missing-handlers.js';
import { ProblemList } from './problem-list.js';
import { failAsInvalid } from './problems.js';
import type { XmlAttribute, XmlElement } from './xml-element.js';

/** Commas and semicolons part profiles; white space does too, except around an operator. */
const PROFILE_SEPARATOR = /[,;]|(?<=[^\s&|!(])\s+(?=[^\s&|)])/;

/** Registers what one file defines, element by element, and reports all its problems at the end. */
export class BeansReader {
  readonly #services: ReaderServices;
  readonly #readImport: (element: XmlElement) => Promise<void>;
  readonly #problems = new ProblemList();

  constructor(services: ReaderServices, readImport: (element: XmlElement) => Promise<void>) {
    this.#services = services;
    this.#readImport = readImport;
  }

  async read(root: XmlElement): Promise<void> {
    try {
      if (isBeansElement(root, 'beans')) await this.#readBeans(root, {});
      else await this.#readOtherRoot(root);
    } catch (error) {
      this.#problems.add(error, root.location);
    }
    this.#problems.throwIfAny();
  }

  /** A file may consist of one custom element. */
  async #readOtherRoot(root: XmlElement): Promise<void> {
    if (root.namespace === BEANS_NAMESPACE)
      failAsInvalid(root.location, `The root element must be <beans>, not ${root}.`);
    if (root.name === 'beans' && !(await this.#services.handlers.find(root.namespace))) {
      const advice = suggestNamespace(root.namespace) || ` It must be '${BEANS_NAMESPACE}'.`;
      failAsInvalid(root.location, `${root} is in the namespace '${root.namespace}'.${advice}`);
    }
    checkTree(root);
    await new ElementContext(this.#services, {}).parseCustomElement(root);
  }

  async #readBeans(beans: XmlElement, outerDefaults: DocumentDefaults): Promise<void> {
    const context = new ElementContext(this.#services, parseDefaults(beans, outerDefaults));
    // The typos of an inactive profile are reported too, or they would wait for production.
    if (!this.#isActive(beans)) return checkTree(beans);
    try {
      checkShape(beans);
      warnOfDependencyCheck(beans, 'default-dependency-check', context);
      warnOfForeignAttributes(beans, context);
      checkNestedBeansComeLast(beans);
    } catch (error) {
      this.#problems.add(error, beans.location);
    }

    const lineByName = new Map<string, number>();
    await eachInTurn(beans.children, (element) => this.#readNotingProblems(element, context, lineByName));
  }

  #readNotingProblems(element: XmlElement, context: ElementContext, lineByName: Map<string, number>): Pending {
    if (this.#problems.isFull) return undefined;
    const note = (error: unknown): undefined => void this.#problems.add(error, element.location);
    try {
      return this.#readElement(element, context, lineByName)?.catch(note);
    } catch (error) {
      return note(error);
    }
  }

  #readElement(element: XmlElement, context: ElementContext, lineByName: Map<string, number>): Pending {
    if (isBeansElement(element, 'beans')) return this.#readBeans(element, context.defaults);
    checkTree(element);
    if (element.namespace !== BEANS_NAMESPACE) return context.parseCustomElement(element).then(() => undefined);
    if (element.name === 'bean') return readBean(element, context, lineByName);
    if (element.name === 'alias') readAlias(element, context);
    return element.name === 'import' ? this.#readImport(element) : undefined;
  }

  #isActive(beans: XmlElement): boolean {
    const profiles = beans.optionalAttribute('profile')?.split(PROFILE_SEPARATOR) ?? [];
    const expressions = profiles.map((profile) => profile.trim()).filter(Boolean);
    return expressions.length === 0 || this.#services.environment.acceptsProfiles(...expressions);
  }
}

function readBean(element: XmlElement, context: ElementContext, lineByName: Map<string, number>): Pending {
  const names = beanNamesOf(element);
  names.forEach((name) => {
    const line = lineByName.get(name);
    if (line !== undefined)
      element.fail(`The bean name '${name}' is already used on line ${line} of this <beans>. Rename one.`);
    lineByName.set(name, element.location.line);
  });
  const parsed = parseBean(element, names[0], context);
  if (parsed instanceof Promise || hasForeignParts(element))
    return decorateAndRegister(element, parsed, names, context);
  return void register(element, named(parsed, names, context), context);
}

async function decorateAndRegister(
  element: XmlElement,
  parsed: Awaitable<BeanDefinition>,
  names: readonly string[],
  context: ElementContext,
): Promise<void> {
  register(element, await context.decorate(element, named(await parsed, names, context)), context);
}

function named(
  definition: BeanDefinition,
  names: readonly string[],
  { registry }: ElementContext,
): BeanDefinitionHolder {
  if (names.length > 0) return { name: names[0]!, aliases: names.slice(1), definition };
  const { className } = definition;
  // The first anonymous bean of a class also answers to the class's name.
  const aliases = className === undefined || registry.isBeanNameInUse(className) ? [] : [className];
  return { name: generateBeanName(definition, registry), aliases, definition };
}

function register(
  element: XmlElement,
  { name, aliases, definition }: BeanDefinitionHolder,
  context: ElementContext,
): void {
  context.registerBean(element, definition, name);
  aliases.forEach((alias) => context.registry.registerAlias(name, alias));
}

function hasForeignParts({ attributes, children }: XmlElement): boolean {
  return attributes.some(hasNamespace) || children.some(isForeign);
}

const hasNamespace = ({ namespace }: XmlAttribute): boolean => namespace !== '';
const isForeign = ({ namespace }: XmlElement): boolean => namespace !== BEANS_NAMESPACE;

function readAlias(element: XmlElement, { registry }: ElementContext): void {
  const [name, alias] = [element.requiredAttribute('name'), element.requiredAttribute('alias')];
  try {
    registry.registerAlias(name, alias);
  } catch (error) {
    element.fail(messageOf(error));
  }
}

/** The schema allows them on `<beans>`, but no handler is asked about them. */
function warnOfForeignAttributes(beans: XmlElement, { logger }: ElementContext): void {
  for (const { namespace, qualifiedName, location } of beans.attributes) {
    if (!namespace.startsWith(SPRING_SCHEMAS)) continue;
    logger.warn(`${formatLocation(location)}: The attribute '${qualifiedName}' has no effect on ${beans}.`);
  }
}

function checkNestedBeansComeLast({ children }: XmlElement): void {
  const first = children.findIndex((child) => isBeansElement(child, 'beans'));
  const late = first < 0 ? undefined : children.slice(first).find((child) => !isBeansElement(child, 'beans'));
  if (late)
    failAsInvalid(
      late.location,
      `${late} must come before the nested <beans> on line ${children[first]!.location.line}.`,
    );
}
