import type { ClassPath } from '../../reflect/class-path.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { Awaitable } from '../../support/promises.js';
import { FactoryBean } from '../callbacks.js';
import { required, withExport } from './members.js';

/** Java's own collections all become the built-in one; those that sort are filled in order. */
const JAVA_COLLECTION = /^java\.util\./;
const JAVA_SORTED_COLLECTION = /^java\.util\.(concurrent\.ConcurrentSkipList|Tree)(Set|Map)$/;

/** What the three collection factories share: the product's class, and whether there is one product or many. */
export abstract class CollectionFactoryBean<Product extends object> implements FactoryBean<Product> {
  static {
    declareInterfaces(this, FactoryBean);
  }

  /** Whether every lookup gives the same collection. */
  singleton = true;
  readonly #builtIn: new () => Product;
  #classPath!: ClassPath;
  /** Made on first use and filled when the source is known, so that a bean in a cycle with it can hold it early. */
  #shared: Product | undefined;

  protected constructor(builtIn: new () => Product) {
    this.#builtIn = builtIn;
  }

  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  afterPropertiesSet(): Awaitable<void> {
    const fillShared = (): void => {
      if (this.singleton) this.#fill((this.#shared ??= this.#create()));
    };
    const target = this.targetClass;
    const mustLoad = typeof target === 'string' && !JAVA_COLLECTION.test(target);
    return mustLoad ? withExport(this.#classPath, target, fillShared) : fillShared();
  }

  getObject(): Product {
    return this.singleton ? (this.#shared ??= this.#create()) : this.#fill(this.#create());
  }

  getObjectType(): Class<Product> {
    return this.#productClass();
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  protected abstract get targetClass(): string | Class | undefined;

  protected abstract addElements(product: Product): void;

  #create(): Product {
    return new (this.#productClass())();
  }

  #fill(product: Product): Product {
    this.addElements(product);
    return product;
  }

  #productClass(): new () => Product {
    const [target, builtIn] = [this.targetClass, this.#builtIn];
    if (typeof target === 'string' && JAVA_COLLECTION.test(target)) return builtIn;
    const productClass = (typeof target === 'string' ? this.#classPath.loadClassSync(target) : target) ?? builtIn;
    if (productClass === builtIn || productClass.prototype instanceof builtIn) return productClass as new () => Product;
    const name = typeof target === 'string' ? target : productClass.name;
    throw new IllegalArgumentException(
      `The class ${name} cannot hold this collection. It must extend ${builtIn.name}.`,
    );
  }
}

/** Makes an array a bean: `<util:list>`. */
export class ListFactoryBean extends CollectionFactoryBean<unknown[]> {
  sourceList: readonly unknown[] | undefined;
  /** A subclass of `Array`, or its name. */
  targetListClass: string | Class | undefined;

  constructor() {
    super(Array);
  }

  protected get targetClass(): string | Class | undefined {
    return this.targetListClass;
  }

  protected addElements(list: unknown[]): void {
    for (const element of required(this.sourceList, 'sourceList')) list.push(element);
  }
}

/** Makes a `Set` a bean: `<util:set>`. */
export class SetFactoryBean extends CollectionFactoryBean<Set<unknown>> {
  sourceSet: ReadonlySet<unknown> | undefined;
  /** A subclass of `Set`, or its name. */
  targetSetClass: string | Class | undefined;

  constructor() {
    super(Set);
  }

  protected get targetClass(): string | Class | undefined {
    return this.targetSetClass;
  }

  protected addElements(set: Set<unknown>): void {
    for (const element of inOrder(required(this.sourceSet, 'sourceSet'), this.targetSetClass, (key) => key))
      set.add(element);
  }
}

/** Makes a `Map` a bean: `<util:map>`. */
export class MapFactoryBean extends CollectionFactoryBean<Map<unknown, unknown>> {
  sourceMap: ReadonlyMap<unknown, unknown> | undefined;
  /** A subclass of `Map`, or its name. */
  targetMapClass: string | Class | undefined;

  constructor() {
    super(Map);
  }

  protected get targetClass(): string | Class | undefined {
    return this.targetMapClass;
  }

  protected addElements(map: Map<unknown, unknown>): void {
    for (const [key, value] of inOrder(required(this.sourceMap, 'sourceMap'), this.targetMapClass, ([key]) => key))
      map.set(key, value);
  }
}

function inOrder<T>(
  elements: Iterable<T>,
  targetClass: string | Class | undefined,
  keyOf: (element: T) => unknown,
): Iterable<T> {
  if (typeof targetClass !== 'string' || !JAVA_SORTED_COLLECTION.test(targetClass)) return elements;
  return [...elements].sort((a, b) => {
    const [left, right] = [keyOf(a), keyOf(b)] as [string, string];
    return Number(left > right) - Number(left < right);
  });
}
