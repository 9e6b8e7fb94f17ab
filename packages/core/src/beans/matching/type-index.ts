import type { ClassPath } from '../../reflect/class-path.js';
import type { Declaration } from '../../reflect/declarations/declaration.js';
import { isWhollyVernal } from '../../reflect/declarations/ownership.js';
import { heritageOf } from '../../reflect/declarations/supertypes.js';
import { declaresInterface } from '../../reflect/interfaces.js';
import type { Type, TypeDeclaration, UnreadType } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { isAssignable, isInstance, supertypesOf } from '../../reflect/type-relations.js';
import { type BeanType, TypeToken } from '../../reflect/type-token.js';
import { IllegalStateException, messageOf } from '../../support/errors.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { isObject } from '../../support/plain-object.js';
import { appendTo } from '../../support/short-lists.js';
import { hasAnyMethod, isFactoryBean } from '../callbacks.js';
import type { BeanDefinition } from '../definition/bean-definition.js';
import { CannotLoadBeanClassException, describeBean } from '../errors.js';
import { type BeanCatalog, FACTORY_PREFIX } from '../registry/bean-catalog.js';
import type { DefaultSingletonBeanRegistry } from '../registry/default-singleton-bean-registry.js';
import { asType, isInformative, type Prediction, predictsAnyMethod, type TypePredictor } from './type-predictor.js';

/** One thing that is known of a bean's type: what is declared, or what the finished object turned out to be. */
interface Entry {
  /** With `&` for a `FactoryBean` itself. */
  readonly name: string;
  readonly position: number;
  readonly type: Prediction | undefined;
  readonly instance?: unknown;
  /** Of an entry that refines a declared type: that type, which alone knows the type arguments. */
  readonly declared?: Prediction | undefined;
  /** A declared type that only a compiler can work out, such as `type Db = ReturnType<typeof connect>`. */
  readonly computed?: Type | undefined;
}

/**
 * Finds beans by type, in the order of their definitions, without looking at each bean for each question.
 * It holds for one set of definitions; entries are only ever added, and each lookup table catches up when used.
 */
export class TypeIndex {
  /** Beans whose type is not known, and why. */
  readonly untyped = new Map<string, string>();
  /** `FactoryBean`s that must exist before their product's type is known. */
  readonly opaqueFactories = new Set<string>();
  /** The first class that could not be loaded. Its bean might be of any type. */
  unloadable: CannotLoadBeanClassException | undefined;
  readonly #entries: Entry[] = [];
  readonly #declaredEntries = new Map<string, Entry>();
  readonly #byDeclaration = new Map<TypeDeclaration, Entry[]>();
  /** Entries that no declaration describes, such as arrays and object literals. */
  readonly #structural: Entry[] = [];
  /** Vernal's own beans are of no type of the application's, so their types are read only for other questions. */
  readonly #unsortedOwn: Entry[] = [];
  /** The names of the beans from which others take their types. */
  readonly #sources = new Set<string>();
  #positions = 0;
  #sorted = 0;
  readonly #scans = new WeakMap<object, { seen: number; readonly found: Entry[] }>();
  #erasedBean: Error | undefined;
  #erasedInterfaces: Error | undefined;

  constructor(
    private readonly classPath: ClassPath,
    private readonly catalog: BeanCatalog,
    private readonly singletons: DefaultSingletonBeanRegistry,
    private readonly predictor: TypePredictor,
  ) {
    catalog.definitionNames().forEach((name) => this.add(name));
    catalog.manualSingletons.forEach((name) => this.add(name));
  }

  /** Enters a bean after all that are known. */
  add(name: string): void {
    try {
      this.#addDeclared(name, this.#positions++);
    } catch (error) {
      // The bean's own creation reports it in full. Here it only explains why a lookup found nothing.
      this.untyped.set(name, messageOf(error));
      if (error instanceof CannotLoadBeanClassException) this.unloadable ??= error;
    }
    if (this.singletons.containsSingleton(name)) this.addSingleton(name);
  }

  /** Whether a new bean of this name would change what is known of the others. */
  reliesOn(name: string): boolean {
    return this.#sources.has(name);
  }

  /** Notes what a finished singleton turned out to be. Returns whether that told anything new. */
  addSingleton(name: string): boolean {
    const instance = this.singletons.getSingleton(name);
    if (!isFactoryBean(instance)) return this.addInstance(name, instance);
    this.opaqueFactories.delete(name);
    const product = this.#declaredEntries.get(name);
    const reported = this.predictor.reportedProductType(name);
    if (!product || !reported || reported === product.type) return false;
    this.untyped.delete(name);
    this.#entries.push({ name, position: product.position, type: reported, declared: product.type });
    return true;
  }

  addInstance(name: string, instance: unknown): boolean {
    const entry = this.#declaredEntries.get(name);
    const type = isObject(instance) ? classOf(instance) : undefined;
    if (!entry || instance == null || (type && type === entry.type && type !== Object)) return false;
    this.untyped.delete(name);
    this.#entries.push({ name, position: entry.position, type, instance, declared: entry.type });
    return true;
  }

  namesOfType(wanted: BeanType | Type): string[] {
    if (this.#erasedBean) throw this.#erasedBean;
    if (wanted === Object) return namesOf(this.#entries);
    if (wanted instanceof TypeToken && wanted.methods.length > 0) {
      return this.#scan(wanted, (entry) => this.#declares(entry, wanted));
    }
    const type = this.classPath.typeOf(wanted);
    const isAlias = type.kind === 'object' && type.fields.length > 0 && type.aliases !== undefined;
    if (isAlias || type.kind === 'reference') this.#sortNewEntries(type);
    const isImplemented = isAlias || (type.kind === 'reference' && type.declaration.kind === 'interface');
    if (this.#erasedInterfaces && isImplemented) throw this.#erasedInterfaces;
    if (type.kind !== 'reference') return this.#scan(type, (entry) => matches(entry, type));
    const candidates = (this.#byDeclaration.get(type.declaration) ?? []).concat(this.#structural);
    return namesOf(candidates.filter((entry) => matches(entry, type)));
  }

  /** The beans that have any of these methods. Pass the same array each time. */
  namesWithMethod(methods: readonly string[]): string[] {
    if (this.#erasedBean) throw this.#erasedBean;
    return this.#scan(methods, ({ type, instance }) =>
      instance === undefined ? type !== undefined && predictsAnyMethod(type, methods) : hasAnyMethod(instance, methods),
    );
  }

  #addDeclared(name: string, position: number): void {
    const record = this.catalog.record(name);
    if (record?.definition.abstract) return;
    if (record?.definition.factoryBean ?? record?.definition.decoratedBean) this.#noteSources(record!.definition);
    const own = record ? this.predictor.declaredTypeOf(record) : undefined;
    let type = own;
    if (this.predictor.isFactoryBean(name, own)) {
      const factory = own ?? this.predictor.ownTypeOf(name);
      this.#entries.push({ name: FACTORY_PREFIX + name, position, type: factory });
      type = this.predictor.productTypeOf(name, factory);
      if (!isInformative(type) && record?.isSingleton) this.opaqueFactories.add(name);
    } else if (typeof own === 'object' && own.kind === 'unread' && own.erased) {
      this.#erasedBean ??= this.#erased(`The type of ${describeBean(name, record?.location)}`, own);
    }
    const computed = typeof type === 'object' && type.kind === 'unread' ? type : undefined;
    const entry = { name, position, type: isInformative(type) ? type : undefined, computed };
    if (!entry.type) this.untyped.set(name, 'Its type is not declared: give its factory a return type.');
    this.#entries.push(entry);
    this.#declaredEntries.set(name, entry);
  }

  #noteSources({ factoryBean, decoratedBean }: BeanDefinition): void {
    for (const name of [factoryBean, decoratedBean]) if (name) this.#sources.add(this.catalog.canonicalName(name));
  }

  #erased(subject: string, { reason }: UnreadType): Error {
    return new IllegalStateException(`${subject} must be known to find beans by type. ${reason}`);
  }

  #declares(entry: Entry, token: TypeToken): boolean {
    const { type, instance } = entry;
    if (instance !== undefined || typeof type === 'function') return declaresInterface(instance ?? type, token);
    return type !== undefined && isAssignable(type, this.classPath.typeOf(token));
  }

  #scan(question: object, test: (entry: Entry) => boolean): string[] {
    const scan = getOrCreate(this.#scans, question, () => ({ seen: 0, found: [] }));
    const entries = this.#entries;
    for (; scan.seen < entries.length; scan.seen++) if (test(entries[scan.seen]!)) scan.found.push(entries[scan.seen]!);
    return namesOf(scan.found);
  }

  #sortNewEntries(wanted: Type): void {
    for (; this.#sorted < this.#entries.length; this.#sorted++) {
      const entry = this.#entries[this.#sorted]!;
      if (typeof entry.type === 'function' && isWhollyVernal(entry.type)) this.#unsortedOwn.push(entry);
      else this.#sort(entry);
    }
    if (wanted.kind === 'reference' && !(wanted.declaration as Declaration).isApplicationType)
      for (const entry of this.#unsortedOwn.splice(0)) this.#sort(entry);
  }

  #sort(entry: Entry): void {
    const type = entry.type && entry.type !== Object ? asType(entry.type) : undefined;
    if (type?.kind !== 'reference') {
      if (type || entry.instance !== undefined) this.#structural.push(entry);
      return;
    }
    for (const { declaration } of supertypesOf(type)) {
      appendTo(this.#byDeclaration, declaration, entry);
      if (!declaration.unread?.erased) continue;
      const bean = describeBean(entry.name, this.catalog.definition(entry.name)?.source);
      this.#erasedInterfaces ??= this.#erased(`The interfaces of ${bean}`, declaration.unread);
    }
  }
}

function matches({ type, instance, declared, computed }: Entry, wanted: Type): boolean {
  if (wanted.kind === 'unread') return computed !== undefined && bearsAliasOf(computed, wanted);
  if (declared && wanted.kind === 'reference' && isAssignable(asType(declared), { ...wanted, typeArguments: [] }))
    return false;
  if (wanted.kind === 'function' || wanted.kind === 'object')
    return type !== undefined && !declared && aliasedTypesOf(asType(type)).some((each) => haveSameAlias(each, wanted));
  // An object shows nothing of its elements' declared types.
  if (instance !== undefined) return !(declared && wanted.kind !== 'reference') && isInstance(instance, wanted);
  return type !== undefined && isAssignable(asType(type), wanted);
}

/** Whether a type was written through the alias that names `wanted`. A plain alias has one use, which all share. */
export function bearsAliasOf(type: Type, wanted: Type): boolean {
  const alias = wanted.aliases?.find(({ typeArguments }) => typeArguments.length === 0);
  return alias !== undefined && (type.aliases?.includes(alias) ?? false);
}

/** The type itself, its parts, or what a class implements. */
function aliasedTypesOf(type: Type): readonly Type[] {
  if (type.kind === 'intersection') return type.members.flatMap(aliasedTypesOf);
  return type.kind === 'reference' ? heritageOf(type).shapes : [type];
}

/** A function type or an object type has no name but its alias, as in `type Clock = () => Date`. */
function haveSameAlias(type: Type, wanted: Type): boolean {
  const [own, other] = [type.aliases?.at(-1), wanted.aliases?.at(-1)];
  return own?.name === other?.name && own?.packageName === other?.packageName && isAssignable(type, wanted);
}

/** Each bean once, and a `FactoryBean` itself only where its product does not match. */
function namesOf(entries: readonly Entry[]): string[] {
  if (entries.length < 2) return entries.map(({ name }) => name);
  const names = new Set(entries.toSorted((a, b) => a.position - b.position).map(({ name }) => name));
  return [...names].filter((name) => !(name.startsWith(FACTORY_PREFIX) && names.has(name.slice(1))));
}
