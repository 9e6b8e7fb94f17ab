import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import type { BeanDefinitionRegistry } from '../beans/definition/registry.js';
import type { Environment } from '../env/environment.js';
import type { ClassPath } from '../reflect/class-path.js';
import type { Logger } from '../support/logger.js';
import type { Awaitable } from '../support/promises.js';
import { didYouMean } from '../support/suggestion.js';
import type { DocumentDefaults } from './document-defaults.js';
import { failAsInvalid, failAt } from './problems.js';
import { type XmlAttribute, XmlElement } from './xml-element.js';

/** A definition with the names that it is about to be registered under. */
export interface BeanDefinitionHolder {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly definition: BeanDefinition;
}

/** What the reader offers to the parser of an element. */
export interface ParserContext {
  readonly registry: BeanDefinitionRegistry;
  readonly classPath: ClassPath;
  readonly environment: Environment;
  readonly logger: Logger;
  /** The `default-*` attributes of the enclosing `<beans>`. */
  readonly defaults: DocumentDefaults;
  /** The bean in whose property or argument the element stands. Undefined at the top level. */
  readonly containingBean: BeanDefinition | undefined;
  /**
   * Makes `definition` the bean that `element` stands for, and returns it. At the top level it is registered under
   * `name`, else the element's `id`, else a generated name; inside a bean it becomes an inner bean.
   */
  defineBean(element: XmlElement, definition: BeanDefinition, name?: string): BeanDefinition;
  /** Registers a bean, wherever `element` stands, under `name` or a generated one. Returns that name. */
  registerBean(element: XmlElement, definition: BeanDefinition, name?: string): string;
  /** Parses `<bean>`, `<ref>`, `<value>`, `<list>`, … or a custom element into a value that `owner` can hold. */
  parseValue(element: XmlElement, owner: BeanDefinition): Promise<unknown>;
  /** Parses a `<property>` into the properties of `owner`. */
  parseProperty(element: XmlElement, owner: BeanDefinition): Promise<void>;
}

/** Turns one kind of element into definitions. */
export interface BeanDefinitionParser {
  /** Registers what it defines. Inside a bean, the definition that it returns is the element's value. */
  parse(element: XmlElement, context: ParserContext): Awaitable<BeanDefinition | undefined | void>;
}

/** Changes a `<bean>` that carries a custom attribute or child element. */
export interface BeanDefinitionDecorator<Node = XmlElement | XmlAttribute> {
  /** Changes `bean.definition` in place, or returns what is to be registered in its stead. */
  decorate(
    node: Node,
    bean: BeanDefinitionHolder,
    context: ParserContext,
  ): Awaitable<BeanDefinitionHolder | undefined | void>;
}

/** Gives an XML namespace its meaning. A package announces its handlers under `vernal.namespaces` in package.json. */
export interface NamespaceHandler extends BeanDefinitionParser, BeanDefinitionDecorator {
  /** The elements that it knows. If given, other packages can add an element to the namespace as `uri#element`. */
  readonly elementNames?: readonly string[];
}

/** A handler that hands each element and attribute to what its subclass registers in the constructor. */
export class NamespaceHandlerSupport implements NamespaceHandler {
  readonly #parsers = new Map<string, BeanDefinitionParser>();
  readonly #elementDecorators = new Map<string, BeanDefinitionDecorator<XmlElement>>();
  readonly #attributeDecorators = new Map<string, BeanDefinitionDecorator<XmlAttribute>>();

  get elementNames(): readonly string[] {
    return [...this.#parsers.keys(), ...this.#elementDecorators.keys()];
  }

  parse(element: XmlElement, context: ParserContext): Awaitable<BeanDefinition | undefined | void> {
    const parser = this.#parsers.get(element.name);
    if (parser) return parser.parse(element, context);
    if (this.#elementDecorators.has(element.name)) element.fail(`${element} belongs directly inside a <bean>.`);
    return this.#failUnknown(element);
  }

  decorate(
    node: XmlElement | XmlAttribute,
    bean: BeanDefinitionHolder,
    context: ParserContext,
  ): Awaitable<BeanDefinitionHolder | undefined | void> {
    if (node instanceof XmlElement) {
      const decorator = this.#elementDecorators.get(node.name);
      if (decorator) return decorator.decorate(node, bean, context);
      if (this.#parsers.has(node.name))
        node.fail(`${node} cannot stand directly inside a <bean>. Move it to <beans>, or into a <property>.`);
      return this.#failUnknown(node);
    }
    const decorator = this.#attributeDecorators.get(node.name);
    if (decorator) return decorator.decorate(node, bean, context);
    const suggestion = didYouMean(node.name, this.#attributeDecorators.keys());
    return failAt(node.location, `<bean> has no attribute '${node.qualifiedName}'.${suggestion}`);
  }

  /** Handles an element that stands in `<beans>`, or in the place of a value. */
  protected registerBeanDefinitionParser(elementName: string, parser: BeanDefinitionParser): void {
    this.#parsers.set(elementName, parser);
  }

  /** Handles an element that stands directly inside a `<bean>`. */
  protected registerBeanDefinitionDecorator(elementName: string, decorator: BeanDefinitionDecorator<XmlElement>): void {
    this.#elementDecorators.set(elementName, decorator);
  }

  /** Handles an attribute of a `<bean>`. */
  protected registerBeanDefinitionDecoratorForAttribute(
    attributeName: string,
    decorator: BeanDefinitionDecorator<XmlAttribute>,
  ): void {
    this.#attributeDecorators.set(attributeName, decorator);
  }

  #failUnknown(element: XmlElement): never {
    const hint = didYouMean(element.name, this.elementNames) || ` It has: ${this.elementNames.join(', ')}.`;
    return failAsInvalid(element.location, `${element} is not an element of ${element.namespace}.${hint}`);
  }
}
