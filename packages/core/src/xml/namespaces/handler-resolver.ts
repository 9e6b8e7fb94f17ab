import type { ClassPath } from '../../reflect/class-path.js';
import type { NamespaceHandler } from '../namespace-handler.js';
import { SPRING_SCHEMAS } from '../namespace-uris.js';
import { failAsInvalid } from '../problems.js';
import type { XmlElement } from '../xml-element.js';
import { explainMissingHandler, knownReason } from './missing-handlers.js';
import { constructorNamespaceHandler, propertyNamespaceHandler } from './shortcut-namespaces.js';
import { UtilNamespaceHandler } from './util-namespace-handler.js';

/** Finds the handler of a namespace: a built-in one, or one that a package announces. Each is made once. */
export class NamespaceHandlerResolver {
  readonly #classPath: ClassPath;
  readonly #handlers = new Map<string, NamespaceHandler | undefined>([
    [`${SPRING_SCHEMAS}p`, propertyNamespaceHandler],
    [`${SPRING_SCHEMAS}c`, constructorNamespaceHandler],
    [`${SPRING_SCHEMAS}util`, new UtilNamespaceHandler()],
  ]);

  constructor(classPath: ClassPath) {
    this.#classPath = classPath;
  }

  /** `key` is a namespace's URI, or `uri#element`. */
  async find(key: string): Promise<NamespaceHandler | undefined> {
    if (!this.#handlers.has(key)) {
      const handlerClass = (await this.#classPath.namespaceHandlerClass(key)) as
        | (new () => NamespaceHandler)
        | undefined;
      this.#handlers.set(key, handlerClass && new handlerClass());
    }
    return this.#handlers.get(key);
  }

  /** The handler of the element's namespace or, where that lacks the element, of a package that adds it. */
  async forElement(element: XmlElement): Promise<NamespaceHandler> {
    const { namespace, name, location } = element;
    const handler = await this.find(namespace);
    if (handler && (handler.elementNames?.includes(name) ?? true)) return handler;

    const key = `${namespace}#${name}`;
    const contributed = await this.find(key);
    if (contributed) return contributed;
    const reason = knownReason(String(element), key);
    if (reason !== undefined) element.fail(reason);
    // A handler rejects an unknown element best itself, with a suggestion.
    return handler ?? failAsInvalid(location, explainMissingHandler(String(element), namespace));
  }
}
