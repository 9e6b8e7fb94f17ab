import {
  BeanIsAsyncException,
  type BeanType,
  type Class,
  classOf,
  ClassPath,
  type ClassPathOption,
  classType,
  didYouMean,
  IllegalArgumentException,
  isAssignable,
  isThenable,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
  type ParentBeanFactory,
  type Type,
  type TypeQueryOptions,
} from '@vernal/core';
import type { Container, GetOptions, ServiceIdentifier } from 'inversify';
import { BindingNames, type NamedBinding } from './binding-names.js';
import { type Binding, Bindings } from './bindings.js';
import { standsFor } from './identifier-types.js';

/** Inversify cannot be asked for one binding of several, only for all of them: `index` picks it out. */
interface Lookup {
  readonly id: ServiceIdentifier;
  readonly options: GetOptions;
  readonly index: number | undefined;
}

/**
 * Makes an Inversify container the `parent` of a context, whose beans can then be given its bindings by name and by
 * type. Inversify goes on creating, scoping and destroying them.
 */
export class InversifyBeanFactory implements ParentBeanFactory {
  readonly #container: Container;
  readonly #bindings: Bindings;
  readonly #names: BindingNames;
  readonly #classPath: ClassPath;

  /** `classpath` is where the name in a `typeToken` is sought: by default, the folder of the calling module. */
  constructor(container: Container, options: { classpath?: ClassPathOption } = {}) {
    this.#container = container;
    this.#bindings = new Bindings(container);
    this.#names = new BindingNames(this.#bindings, this);
    this.#classPath = ClassPath.from(options.classpath);
  }

  containsBean(name: string): boolean {
    return this.#names.find(name).length > 0;
  }

  getBean(name: string, args?: readonly unknown[]): unknown {
    const { id, options, index } = this.#lookupOf(name, args);
    try {
      return index === undefined ? this.#container.get(id, options) : this.#container.getAll(id, options)[index];
    } catch (cause) {
      if (!(cause instanceof Error && cause.message.startsWith('Unexpected asynchronous service'))) throw cause;
      const message = `This lookup cannot wait, but Inversify's '${name}' is asynchronous. Use getBeanAsync.`;
      throw new BeanIsAsyncException(name, message, { cause });
    }
  }

  async getBeanAsync(name: string, args?: readonly unknown[]): Promise<unknown> {
    const { id, options, index } = this.#lookupOf(name, args);
    if (index === undefined) return this.#container.getAsync(id, options);
    return (await this.#container.getAllAsync(id, options))[index];
  }

  /** The bindings under the type's own identifier. If there is none, those that are known to give such an object. */
  getBeanNamesForType(wanted: BeanType | Type, { includeNonSingletons = true }: TypeQueryOptions = {}): string[] {
    const type = this.#classPath.typeOf(wanted);
    if (type.kind !== 'reference' && type.kind !== 'unknown') return [];
    const gives = (binding: Binding): boolean | undefined => {
      const given = classGivenBy(this.#bindings.targetOf(binding));
      return type.kind === 'unknown' || (given && isAssignable(classType(given), type));
    };
    const all = this.#names.all();
    const own = all.filter(({ request }) => standsFor(request.id, type));
    const choices = [
      () => own.filter(({ request }) => typeof request.id === 'function'),
      // Two interfaces can have one name, so a binding whose class is known must bear its identifier out.
      () => own.filter(({ binding }) => gives(binding) !== false),
      () => all.filter(({ binding }) => !binding.targetServiceIdentifier && gives(binding)),
    ];
    const found = choices.reduce<NamedBinding[]>((chosen, next) => (chosen.length > 0 ? chosen : next()), []);
    return found.map(({ name }) => name).filter((name) => includeNonSingletons || this.isSingleton(name));
  }

  isSingleton(name: string): boolean {
    return this.#targetOf(name).scope === 'Singleton';
  }

  isPrototype(name: string): boolean {
    return this.#targetOf(name).scope === 'Transient';
  }

  getType(name: string): Class | undefined {
    return this.#names.find(name).length === 1 ? classGivenBy(this.#targetOf(name)) : undefined;
  }

  #targetOf(name: string): Binding {
    return this.#bindings.targetOf(this.#only(name).binding);
  }

  #lookupOf(name: string, args: readonly unknown[] | undefined): Lookup {
    const { request, index } = this.#only(name);
    if (args)
      throw new IllegalArgumentException(`Inversify creates '${name}', and takes no arguments. Leave them out.`);
    const [tag, otherTag] = Array.from(request.tags ?? [], ([key, value]) => ({ key, value }));
    if (otherTag)
      throw new IllegalArgumentException(`Inversify can be asked for one tag only, but '${name}' has more. Keep one.`);
    const options: GetOptions = { name: request.name, tag };
    return { id: request.id, options, index };
  }

  #only(name: string): NamedBinding {
    const found = this.#names.find(name);
    if (found.length === 1) return found[0]!;
    const names = (found.length > 0 ? found : this.#names.all()).map((each) => each.name);
    if (found.length === 0)
      throw new NoSuchBeanDefinitionException(`Inversify has no binding named '${name}'.${didYouMean(name, names)}`);
    const message = `Inversify has ${names.length} bindings for '${name}'. Ask for one of: ${names.join(', ')}.`;
    throw new NoUniqueBeanDefinitionException(message, names);
  }
}

/** As far as that is known without creating anything. */
function classGivenBy({ implementationType, type, value, serviceIdentifier: id }: Binding): Class | undefined {
  if (implementationType) return implementationType;
  const isReady = type === 'ConstantValue' && typeof value !== 'function' && !isThenable(value);
  const constantClass = isReady ? classOf(Object(value)) : Object;
  if (constantClass !== Object) return constantClass;
  return typeof id === 'function' ? (id as Class) : undefined;
}
