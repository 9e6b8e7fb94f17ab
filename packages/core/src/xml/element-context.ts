import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import { type BeanDefinitionRegistry, generateBeanName, nameStem } from '../beans/definition/registry.js';
import type { Environment } from '../env/environment.js';
import type { ClassPath } from '../reflect/class-path.js';
import type { Logger } from '../support/logger.js';
import { formatLocation } from '../support/source-location.js';
import type { DocumentDefaults } from './document-defaults.js';
import { beanNamesOf, parseBean } from './elements/bean-element.js';
import { parseProperty } from './elements/injection-elements.js';
import { parseValueElement } from './elements/value-elements.js';
import type { BeanDefinitionHolder, ParserContext } from './namespace-handler.js';
import { BEANS_NAMESPACE, SPRING_SCHEMAS } from './namespace-uris.js';
import type { NamespaceHandlerResolver } from './namespaces/handler-resolver.js';
import { explainMissingHandler, suggestNamespace } from './namespaces/missing-handlers.js';
import { failAt } from './problems.js';
import type { XmlAttribute, XmlElement } from './xml-element.js';

/** What stays the same for all the files of one reader. */
export interface ReaderServices {
  readonly registry: BeanDefinitionRegistry;
  readonly classPath: ClassPath;
  readonly environment: Environment;
  readonly logger: Logger;
  readonly handlers: NamespaceHandlerResolver;
}

const innerBeanCounts = new WeakMap<BeanDefinitionRegistry, number>();

function nextInnerNumber(registry: BeanDefinitionRegistry): number {
  const number = (innerBeanCounts.get(registry) ?? 0) + 1;
  innerBeanCounts.set(registry, number);
  return number;
}

/** Where an element stands: in which `<beans>` and in which bean. Hands each element to its parser. */
export class ElementContext implements ParserContext {
  readonly registry: BeanDefinitionRegistry;
  readonly classPath: ClassPath;
  readonly environment: Environment;
  readonly logger: Logger;
  readonly #services: ReaderServices;

  constructor(
    services: ReaderServices,
    readonly defaults: DocumentDefaults,
    readonly containingBean: BeanDefinition | undefined = undefined,
  ) {
    this.registry = services.registry;
    this.classPath = services.classPath;
    this.environment = services.environment;
    this.logger = services.logger;
    this.#services = services;
  }

  defineBean(element: XmlElement, definition: BeanDefinition, name = element.optionalAttribute('id')): BeanDefinition {
    if (this.defaults.lazyInit) definition.lazyInit ??= true;
    if (!this.containingBean) {
      this.registerBean(element, definition, name);
      return definition;
    }
    definition.source ??= element.location;
    definition.scope ??= this.containingBean.scope;
    definition.innerName ??= name;
    return definition;
  }

  registerBean(
    element: XmlElement,
    definition: BeanDefinition,
    name = generateBeanName(definition, this.registry),
  ): string {
    definition.source ??= element.location;
    this.registry.registerBeanDefinition(name, definition);
    return name;
  }

  async parseProperty(element: XmlElement, owner: BeanDefinition): Promise<void> {
    await parseProperty(element, owner, this);
  }

  async parseValue(element: XmlElement, owner: BeanDefinition): Promise<unknown> {
    const isStock = element.namespace === BEANS_NAMESPACE;
    if (isStock && element.name !== 'bean') return parseValueElement(element, owner, this);
    const inner = new ElementContext(this.#services, this.defaults, owner);
    if (isStock) return inner.#parseInnerBean(element);
    return (
      (await inner.parseCustomElement(element)) ??
      element.fail(`${element} gives no value, so it cannot stand here. Move it to <beans>.`)
    );
  }

  async parseCustomElement(element: XmlElement): Promise<BeanDefinition | undefined> {
    const handler = await this.#services.handlers.forElement(element);
    return (await handler.parse(element, this)) ?? undefined;
  }

  /** Lets the attributes and children of a `<bean>` that are in other namespaces change it, in that order. */
  async decorate(element: XmlElement, bean: BeanDefinitionHolder): Promise<BeanDefinitionHolder> {
    const { handlers } = this.#services;
    // In XML the order of attributes means nothing. Spring takes them by name, which shows in the order of setter calls.
    const foreign = element.attributes.filter(({ namespace }) => namespace !== '');
    for (const attribute of foreign.sort((a, b) => (a.qualifiedName < b.qualifiedName ? -1 : 1))) {
      const handler = await handlers.find(attribute.namespace);
      if (handler) bean = (await handler.decorate(attribute, bean, this)) ?? bean;
      else this.#reportUnhandled(attribute);
    }
    for (const child of element.children) {
      if (child.namespace === BEANS_NAMESPACE) continue;
      bean = (await (await handlers.forElement(child)).decorate(child, bean, this)) ?? bean;
    }
    return bean;
  }

  async #parseInnerBean(element: XmlElement): Promise<BeanDefinition> {
    const [name, ...aliases] = beanNamesOf(element);
    const definition = await parseBean(element, name, this);
    if (name !== undefined) definition.innerName = name;
    // A decorator may register beans under names that it derives from this one, so it must be unique.
    const uniqueName = name ?? `${nameStem(definition)}#inner${nextInnerNumber(this.registry)}`;
    return (await this.decorate(element, { name: uniqueName, aliases, definition })).definition;
  }

  /** Other tools may put attributes of their own on a bean; one that is meant for Spring must not be lost. */
  #reportUnhandled({ namespace, qualifiedName, location }: XmlAttribute): void {
    const subject = `The attribute '${qualifiedName}'`;
    if (namespace.startsWith(SPRING_SCHEMAS) || suggestNamespace(namespace))
      failAt(location, explainMissingHandler(subject, namespace));
    this.logger.warn(`${formatLocation(location)}: ${subject} is ignored, since '${namespace}' has no handler.`);
  }
}
