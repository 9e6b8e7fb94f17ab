import { generateBeanName } from '../beans/definition/registry.js';
import { messageOf } from '../support/errors.js';
import { formatLocation } from '../support/source-location.js';
import { type DocumentDefaults, parseDefaults } from './document-defaults.js';
import { ElementContext, type ReaderServices } from './element-context.js';
import { warnOfDependencyCheck } from './elements/bean-attributes.js';
import { beanNamesOf, parseBean } from './elements/bean-element.js';
import { checkShape, checkTree, isBeansElement } from './elements/beans-schema.js';
import { BEANS_NAMESPACE, SPRING_SCHEMAS } from './namespace-uris.js';
import { suggestNamespace } from './namespaces/missing-handlers.js';
import { ProblemList } from './problem-list.js';
import { failAsInvalid } from './problems.js';
import type { XmlElement } from './xml-element.js';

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
    for (const element of beans.children) {
      if (this.#problems.isFull) return;
      try {
        if (isBeansElement(element, 'beans')) {
          await this.#readBeans(element, context.defaults);
          continue;
        }
        checkTree(element);
        if (element.namespace !== BEANS_NAMESPACE) await context.parseCustomElement(element);
        else if (element.name === 'bean') await readBean(element, context, lineByName);
        else if (element.name === 'alias') readAlias(element, context);
        else if (element.name === 'import') await this.#readImport(element);
      } catch (error) {
        this.#problems.add(error, element.location);
      }
    }
  }

  #isActive(beans: XmlElement): boolean {
    const profiles = beans.optionalAttribute('profile')?.split(PROFILE_SEPARATOR) ?? [];
    const expressions = profiles.map((profile) => profile.trim()).filter(Boolean);
    return expressions.length === 0 || this.#services.environment.acceptsProfiles(...expressions);
  }
}

async function readBean(element: XmlElement, context: ElementContext, lineByName: Map<string, number>): Promise<void> {
  const { registry } = context;
  const names = beanNamesOf(element);
  for (const name of names) {
    const line = lineByName.get(name);
    if (line !== undefined)
      element.fail(`The bean name '${name}' is already used on line ${line} of this <beans>. Rename one.`);
    lineByName.set(name, element.location.line);
  }

  const definition = await parseBean(element, names[0], context);
  if (names.length === 0) {
    names.push(generateBeanName(definition, registry));
    // The first anonymous bean of a class also answers to the class's name.
    if (definition.className !== undefined && !registry.isBeanNameInUse(definition.className))
      names.push(definition.className);
  }

  const plain = { name: names[0]!, aliases: names.slice(1), definition };
  const bean = hasForeignParts(element) ? await context.decorate(element, plain) : plain;
  context.registerBean(element, bean.definition, bean.name);
  for (const alias of bean.aliases) registry.registerAlias(bean.name, alias);
}

function hasForeignParts({ attributes, children }: XmlElement): boolean {
  return (
    attributes.some(({ namespace }) => namespace !== '') ||
    children.some(({ namespace }) => namespace !== BEANS_NAMESPACE)
  );
}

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
