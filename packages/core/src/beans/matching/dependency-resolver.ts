import type { ClassPath } from '../../reflect/class-path.js';
import type { Type } from '../../reflect/type-model.js';
import {
  formatType,
  isAssignable,
  isGlobal,
  isInstance,
  isLibraryType,
  supertypesOf,
  UNKNOWN,
  withoutNullish,
} from '../../reflect/type-relations.js';
import type { BeanType } from '../../reflect/type-token.js';
import { IllegalStateException } from '../../support/errors.js';
import { formatLocation } from '../../support/source-location.js';
import { didYouMean } from '../../support/suggestion.js';
import { ObjectProvider } from '../bean-factory.js';
import type { BeanDefinition, BeanQualifier } from '../definition/bean-definition.js';
import { NoSuchBeanDefinitionException, NoUniqueBeanDefinitionException } from '../errors.js';
import type { DependencyDescriptor } from '../injection.js';
import { ObjectFactory } from '../object-factory.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { PostProcessorList } from '../registry/post-processor-list.js';
import type { BeanFinder } from './bean-finder.js';
import { formatQualifier, matchesQualifier } from './qualifiers.js';
import { bearsAliasOf } from './type-index.js';
import { asType, type TypePredictor } from './type-predictor.js';

export type CollectionKind = 'array' | 'set' | 'map' | 'record';

/** What is to be injected at one point. */
export type Resolution =
  | { readonly kind: 'bean'; readonly name: string; readonly type: Type; readonly reason: string }
  | {
      readonly kind: 'beans';
      readonly names: readonly string[];
      readonly type: Type;
      readonly collection: CollectionKind;
    }
  | { readonly kind: 'object'; readonly value: unknown }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'provider'; readonly dependency: DependencyDescriptor }
  | { readonly kind: 'none' };

const MOST_BEANS_LISTED = 10;

/** Decides which beans go to an injection point, and why. It creates nothing. */
export class DependencyResolver {
  readonly resolvable = new Map<BeanType, unknown>();
  /** What a profile or a condition kept from being a bean. It is read only to explain a missing one. */
  readonly leftOut: { declaredType(): Type | undefined; toString(): string }[] = [];

  constructor(
    private readonly classPath: ClassPath,
    private readonly catalog: BeanCatalog,
    private readonly finder: BeanFinder,
    private readonly predictor: TypePredictor,
    private readonly processors: PostProcessorList,
  ) {}

  resolve(dependency: DependencyDescriptor, requester: string | undefined): Resolution {
    const { value, beanName, required } = dependency;
    const type = withoutNullish(dependency.type);
    if (value !== undefined) return { kind: 'text', text: value };
    if (type.kind === 'reference' && (isLibraryType(type, ObjectProvider) || isLibraryType(type, ObjectFactory))) {
      return {
        kind: 'provider',
        dependency: { ...dependency, type: type.typeArguments[0] ?? UNKNOWN, emptyAllowed: false },
      };
    }
    if (beanName !== undefined) {
      if (this.finder.containsBean(beanName))
        return { kind: 'bean', name: beanName, type, reason: 'named at the injection point' };
      if (required) throw this.catalog.noSuchBean(beanName);
      return { kind: 'none' };
    }
    if (dependency.beanNames) return this.#resolveListed(dependency, type, requester);
    const isUntyped = type.kind === 'unread' || type.kind === 'unknown' || type.kind === 'variable';
    // A type that cannot be worked out is still known by its alias.
    if (
      isUntyped &&
      !(type.kind === 'unread' && type.aliases && this.candidates(type, dependency, requester).length > 0)
    )
      return this.#resolveUntyped(dependency, type);
    const object = this.#resolvableObject(type);
    if (object !== undefined) return { kind: 'object', value: object };

    const many = collectionOf(type);
    // As in Spring, a collection that is itself a bean, and has the member's name, is preferred to gathering one.
    const own = many && dependency.name !== undefined && this.finder.containsBean(dependency.name);
    const named =
      own && this.candidates(type, dependency, requester).find((each) => this.#hasName(each, dependency.name!));
    if (named) return { kind: 'bean', name: named, type, reason: `it is named '${dependency.name}'` };
    const elements = many ? this.candidates(many.type, dependency, requester) : [];
    if (many && elements.length > 0) return { kind: 'beans', names: elements, ...many };
    let names = this.candidates(type, dependency, requester);
    // A bean is given to itself only if nothing else will do, and never to its own constructor.
    if (names.length === 0 && !dependency.emptyAllowed) names = this.candidates(type, dependency, undefined);
    // A ready-made collection, such as `systemProperties`, declares no type for its elements.
    if ((many || isGlobal(type, 'Map')) && !dependency.qualifiers)
      names = names.filter((name) => this.catalog.mergedDefinition(name) || name === dependency.name);
    if (names.length > 0) return { kind: 'bean', type, ...this.choose(names, type, dependency.name) };
    if (many && dependency.emptyAllowed) return { kind: 'beans', names: [], ...many };
    if (required) throw this.missing(many?.type ?? type, dependency);
    return { kind: 'none' };
  }

  /** Whether there is anything to inject. A tie counts, since it is to be reported and not passed over. */
  canResolve(dependency: DependencyDescriptor, requester: string | undefined): boolean {
    try {
      this.resolve(dependency, requester);
      return true;
    } catch (error) {
      return error instanceof NoUniqueBeanDefinitionException || !(error instanceof NoSuchBeanDefinitionException);
    }
  }

  /** The beans that may be injected as `type`, apart from the requester and what it makes. */
  candidates(
    type: Type,
    { qualifiers = [] }: Pick<DependencyDescriptor, 'qualifiers'>,
    requester: string | undefined,
  ): string[] {
    return this.finder.namesDeclaredAs(type, { includeAncestors: true }).filter((name) => {
      const definition = this.catalog.mergedDefinition(name);
      if (definition?.autowireCandidate === false) return false;
      if (requester !== undefined && (name === requester || definition?.factoryBean === requester)) return false;
      return qualifiers.every((qualifier) => this.#matches(name, qualifier));
    });
  }

  /** The one among several: by exact type arguments, by primary, by not being a fallback, and then by name. */
  choose(candidates: readonly string[], type: Type, memberName?: string): { name: string; reason: string } {
    if (candidates.length === 1) return { name: candidates[0]!, reason: `the only bean of type ${formatType(type)}` };
    const definition = (name: string): BeanDefinition | undefined => this.catalog.mergedDefinition(name);
    const rules: [reason: string, test: (name: string) => unknown, final?: (names: string[]) => string[]][] = [
      ['it is not hidden behind a proxy of another type', (name) => !this.finder.isDisguised(name, type)],
      ['it declares these type arguments', (name) => this.#hasExactArguments(name, type)],
      ['it is declared with this alias', (name) => type.kind === 'union' && this.#isDeclaredAs(name, type)],
      ['it is primary', (name) => definition(name)?.primary, (names) => this.#onePrimary(names, type)],
      ['the others are fallbacks', (name) => !definition(name)?.fallback],
      [
        `it is named '${memberName}'`,
        (name) => memberName !== undefined && this.#hasName(name, memberName.replace(/^#/, '')),
      ],
    ];
    let remaining = candidates;
    for (const [reason, test, final] of rules) {
      const passed = remaining.filter(test);
      if (passed.length > 0) remaining = final?.(passed) ?? passed;
      if (remaining.length === 1)
        return { name: remaining[0]!, reason: `of ${candidates.length} candidates, ${reason}` };
    }
    throw new NoUniqueBeanDefinitionException(
      `${remaining.length} beans are of type ${formatType(type)}: ${this.#list(remaining)}. ` +
        'Mark one as primary, or ask for one by qualifier or by name.',
      remaining,
    );
  }

  missing(
    type: Type,
    { qualifiers = [] }: Pick<DependencyDescriptor, 'qualifiers'> = {},
  ): NoSuchBeanDefinitionException {
    const marks = qualifiers.length > 0 ? ` with ${qualifiers.map(formatQualifier).join(' ')}` : '';
    const declared = this.finder.namesDeclaredAs(type, { includeAncestors: true });
    const raw = type.kind === 'reference' && type.typeArguments.length > 0 ? { ...type, typeArguments: [] } : undefined;
    const near = raw && declared.length === 0 ? this.finder.namesDeclaredAs(raw, { includeAncestors: true }) : [];
    const wantedName = qualifiers[0]?.attributes.value;
    const mend =
      declared.length > 0
        ? `Of that type, but not qualified, not candidates, or the bean itself: ${this.#list(declared)}.` +
          (typeof wantedName === 'string' ? didYouMean(wantedName, declared) : '')
        : near.length > 0
          ? `These have other type arguments: ${this.#list(near)}.`
          : (this.#leftOut(type) ?? this.#lookalikes(type) ?? this.#misspelt(type) ?? usualMend(type));
    const untyped = [...this.finder.index.untyped]
      .slice(0, 3)
      .map(([name, why]) => `\n  '${name}' could not be considered. ${why}`);
    return new NoSuchBeanDefinitionException(
      `No bean is of type ${formatType(type)}${marks}. ${mend}${untyped.join('')}`,
    );
  }

  /** The marks of a bean's definition and of its class. A stand-in has those of its target too. */
  qualifiersOf(name: string): BeanQualifier[] {
    const { qualifiers = [], decoratedBean } = this.catalog.mergedDefinition(name) ?? {};
    if (decoratedBean !== undefined) return [...qualifiers, ...this.qualifiersOf(decoratedBean)];
    const declared = this.predictor.typeOf(name);
    const beanClass = typeof declared === 'function' ? declared : this.finder.classOf(name);
    return [...qualifiers, ...(beanClass ? this.processors.injectionMetadata(beanClass).qualifiers : [])];
  }

  #leftOut(wanted: Type): string | undefined {
    const fitting = this.leftOut.filter((each) => {
      const type = each.declaredType();
      const isErased = type?.kind === 'reference' && supertypesOf(type).some((one) => one.declaration.unread?.erased);
      return type !== undefined && !isErased && isAssignable(type, wanted);
    });
    if (fitting.length === 0) return undefined;
    return `Of that type, but left out by a profile or a condition: ${[...new Set(fitting.map(String))].join(', ')}.`;
  }

  /** A token that names no declaration is only a name, as plain JavaScript needs. */
  #misspelt(type: Type): string | undefined {
    if (type.kind !== 'reference' || type.declaration.kind !== 'interface' || type.declaration.location)
      return undefined;
    const { name, global, packageName } = type.declaration;
    const suggestion = global || packageName !== undefined ? '' : this.classPath.suggestType(name);
    return suggestion ? `No type on the class path has that name.${suggestion}` : undefined;
  }

  /** TypeScript lets a class pass for an interface that it does not declare. The container does not. */
  #lookalikes(type: Type): string | undefined {
    if (type.kind !== 'reference' || type.declaration.kind !== 'interface') return undefined;
    const methods = supertypesOf(type).flatMap(({ declaration }) =>
      declaration.methods.filter(({ optional }) => !optional),
    );
    const [first = [], ...others] = methods.map(({ name }) => this.finder.index.namesWithMethod([name]));
    const names = first.filter((name) => others.every((each) => each.includes(name)));
    if (names.length === 0) return undefined;
    return `These have its methods, but do not declare it with 'implements' or as a return type: ${this.#list(names)}.`;
  }

  #matches(name: string, qualifier: BeanQualifier): boolean {
    const attributes = this.catalog.mergedDefinition(name)?.attributes;
    const hasName = (other: string): boolean => this.#hasName(name, other);
    return matchesQualifier({ qualifiers: this.qualifiersOf(name), attributes, hasName }, qualifier);
  }

  #resolveListed(dependency: DependencyDescriptor, type: Type, requester: string | undefined): Resolution {
    const element = collectionOf(type)?.type;
    const matching = element ? this.candidates(element, dependency, requester) : [];
    const names = [...new Set([...dependency.beanNames!, ...matching])];
    if (names.length === 0 && dependency.required) throw this.missing(element ?? type, dependency);
    return { kind: 'beans', names, type: element ?? UNKNOWN, collection: 'array' };
  }

  /** With no type to go by, only a bean's name can tell. */
  #resolveUntyped({ qualifiers, required, name: member }: DependencyDescriptor, type: Type): Resolution {
    const name = qualifiers?.find(({ attributes }) => typeof attributes.value === 'string')?.attributes.value as
      | string
      | undefined;
    const erased = type.kind === 'unread' && type.erased;
    if (name !== undefined && !erased) {
      if (this.finder.containsBean(name))
        return { kind: 'bean', name, type: UNKNOWN, reason: 'named by its qualifier' };
      if (required) throw this.catalog.noSuchBean(name);
    }
    // Every bean is `unknown`, and such a tie falls to the name.
    if (type.kind === 'unknown' && member !== undefined && this.finder.containsBean(member))
      return { kind: 'bean', name: member, type, reason: `it is named '${member}'` };
    if (!required && !erased) return { kind: 'none' };
    const reason =
      type.kind === 'unread' ? type.reason : 'Declare a class or an interface, or name the bean with a qualifier.';
    const alias = erased ? undefined : type.aliases?.find(({ typeArguments }) => typeArguments.length === 0);
    const byAlias = alias ? ` Or declare ${alias.name} as the return type of its bean's factory.` : '';
    throw new IllegalStateException(`Its type is needed to choose a bean, and is not known. ${reason}${byAlias}`);
  }

  #resolvableObject(type: Type): unknown {
    if (type.kind !== 'reference' || type.declaration.global) return undefined;
    for (const registered of this.resolvable.keys()) {
      if (!isAssignable(type, this.classPath.typeOf(registered))) continue;
      const value = this.resolvable.get(registered);
      if (isInstance(value, type)) return value;
    }
    return undefined;
  }

  /** A local primary wins over a parent's. */
  #onePrimary(names: string[], type: Type): string[] {
    const local = names.filter((name) => this.finder.containsLocalBean(name));
    const primaries = local.length > 0 ? local : names;
    if (primaries.length === 1) return primaries;
    const message = `${primaries.length} beans of type ${formatType(type)} are primary: ${this.#list(primaries)}. Keep one so.`;
    throw new NoUniqueBeanDefinitionException(message, primaries);
  }

  #hasExactArguments(name: string, wanted: Type): boolean {
    if (wanted.kind !== 'reference' || wanted.typeArguments.length === 0) return true;
    const predicted = this.predictor.typeOf(name);
    const type = predicted && asType(predicted);
    const own =
      type?.kind === 'reference'
        ? supertypesOf(type).find((each) => each.declaration === wanted.declaration)
        : undefined;
    const isOpen = ({ kind }: Type): boolean => kind === 'variable' || kind === 'unknown';
    return own !== undefined && own.typeArguments.length > 0 && !own.typeArguments.some(isOpen);
  }

  #isDeclaredAs(name: string, alias: Type): boolean {
    const declared = this.predictor.typeOf(name);
    return typeof declared === 'object' && bearsAliasOf(declared, alias);
  }

  #hasName(bean: string, name: string): boolean {
    return bean === name || this.finder.aliasesOf(bean).includes(name);
  }

  #list(names: readonly string[]): string {
    const shown = names.slice(0, MOST_BEANS_LISTED).map((name) => {
      const source = this.catalog.mergedDefinition(name)?.source;
      return source ? `'${name}' (${formatLocation(source)})` : `'${name}'`;
    });
    return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
  }
}

/** The kind and the element type, if all beans of a type can be injected as `type`. */
function collectionOf(type: Type): { collection: CollectionKind; type: Type } | undefined {
  const of = (collection: CollectionKind, element: Type | undefined): ReturnType<typeof collectionOf> =>
    element && element.kind !== 'unknown' ? { collection, type: element } : undefined;
  if (type.kind === 'array') return of('array', type.element);
  if (type.kind === 'object' && type.fields.length === 0) return of('record', type.indexValue);
  if (type.kind !== 'reference') return undefined;
  const [first, second] = type.typeArguments;
  if (isGlobal(type, 'Set')) return of('set', first);
  if (isGlobal(type, 'Iterable')) return of('array', first);
  return isGlobal(type, 'Map') && first?.kind === 'primitive' && first.name === 'string'
    ? of('map', second)
    : undefined;
}

function usualMend(type: Type): string {
  if (type.kind === 'primitive')
    return `For a setting, declare it as Value<${type.name}, '\${key}'>, or give a value in the bean's definition.`;
  if (type.kind === 'object' && type.fields.length > 0 && !type.aliases)
    return 'An object type with no name is not matched by its shape, nor filled member by member. Use classes or interfaces.';
  if (isGlobal(type, 'Promise') || (type.kind === 'function' && !type.aliases))
    return 'A bean is injected when it is ready. To look one up later, declare an ObjectProvider<T>.';
  return 'Define one, or check that its package is scanned and its profile is active.';
}
