import { evaluateBeanExpression, hasExpression } from '../beans/convert/bean-expressions.js';
import { classNamesIn } from '../beans/convert/class-conversion.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { BeanDefinition } from '../beans/definition/bean-definition.js';
import {
  InterpolatedText,
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from '../beans/definition/values.js';
import {
  BeanExpressionException,
  BeanIsNotAFactoryException,
  BeanNotOfRequiredTypeException,
  BeansException,
  TypeMismatchException,
} from '../beans/errors.js';
import { asksForFactory } from '../beans/registry/bean-catalog.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import type { Container } from '../expression/scope.js';
import type { ReferenceType, Type } from '../reflect/type-model.js';
import { declarationOf } from '../reflect/type-reader.js';
import { formatType, isAssignable, withoutNullish } from '../reflect/type-relations.js';
import { IllegalStateException } from '../support/errors.js';
import { looksSecret, MASK, quoteValue } from '../support/secrets.js';
import type { BeanFacts, FactFinder } from './bean-facts.js';
import { NotConstructedException } from './construction-policy.js';
import { beansInExpression } from './expression-beans.js';
import { causesOf } from './problem-log.js';
import { blankImplementing, blankOf } from './stand-ins.js';

/** What a value of a definition will be, as far as that shows without any bean. */
export interface Sketch {
  /** With blanks in the place of beans. */
  readonly value: unknown;
  /** False where only running the application can tell what it is. */
  readonly isKnown: boolean;
  /** Of a bean whose class is not certain: the type that its factory declares. */
  readonly declared?: Type | undefined;
  /** Whether a bean in it is behind an interface proxy. */
  readonly isProxied?: boolean;
  /** For people, with secrets masked. */
  readonly shown: string;
  readonly beans: readonly string[];
}

/** Where a value stands. */
export interface Site {
  readonly owner: BeanRecord;
  /** What the value goes under, which tells whether it may be shown. */
  readonly name: string;
  /** Takes each fault, and the sketching goes on. */
  fault(error: unknown, code?: string): void;
  /** Takes text that still has a `${` in it. Returns whether that is known to be a fault already. */
  hasPlaceholder(text: string): boolean;
  /** Takes each inner bean. */
  holds(record: BeanRecord): void;
}

/** The interfaces that a bean shows, if it gets an interface proxy. */
export type ProxiedInterfaces = (facts: BeanFacts) => readonly ReferenceType[] | undefined;

const MOST_ELEMENTS_SHOWN = 20;

/** The counterpart of `ValueResolver` that constructs nothing. */
export class ValueSketcher {
  constructor(
    private readonly parts: FactoryParts,
    private readonly facts: FactFinder,
    private readonly interfacesOf: ProxiedInterfaces,
  ) {}

  async sketch(value: unknown, site: Site): Promise<Sketch> {
    try {
      return await this.#sketch(value, site);
    } catch (error) {
      site.fault(error);
      return unknown('?');
    }
  }

  /** The bean of a name, as a reference gets it. */
  async bean(name: string): Promise<Sketch> {
    const { catalog, singletons } = this.parts;
    const canonical = catalog.canonicalName(name);
    if (!catalog.has(canonical)) throw catalog.noSuchBean(name);
    const record = catalog.record(canonical);
    if (!record) return { value: singletons.getSingleton(canonical), isKnown: true, shown: name, beans: [] };
    if (record.definition.abstract)
      throw new BeansException(`'${canonical}' is abstract: it is a template. Name a bean that has it as its parent.`);
    const facts = await this.facts.of(record);
    if (asksForFactory(name) && facts.exactClass && !facts.isFactoryBean)
      throw new BeanIsNotAFactoryException(`'${canonical}' is not a FactoryBean. Drop the '&'.`);
    return this.#blank(facts, asksForFactory(name));
  }

  /** Converts as creation will, and throws what that would. Gives the result, if it is known. */
  async convert(sketch: Sketch, type: Type, name: string | undefined): Promise<unknown> {
    const { classPath, conversion } = this.parts;
    if (!sketch.isKnown && !isUnrelated(sketch.declared, withoutNullish(type))) return undefined;
    for (const each of classNamesIn(sketch.value, type, classPath))
      await classPath.loadClass(each).catch(() => undefined);
    try {
      return conversion.convert(sketch.value, type, sketch.shown === MASK ? 'secret' : name);
    } catch (error) {
      // The application's own converter has the last word, and is not constructed.
      if (causesOf(error).some((each) => each instanceof NotConstructedException)) return undefined;
      if (!sketch.isProxied) throw error;
      throw hiddenByProxy(sketch, type);
    }
  }

  async #sketch(value: unknown, site: Site): Promise<Sketch> {
    if (typeof value === 'string') return this.#text(value, site);
    if (value instanceof InterpolatedText) return this.#typed(await this.#text(value, site), value.typeName);
    if (value instanceof TypedStringValue) return this.#typed(await this.#text(value.value, site), value.typeName);
    if (value instanceof RuntimeBeanReference) return this.#reference(value, site);
    if (value instanceof RuntimeBeanNameReference) {
      const { beanName } = value;
      if (!this.parts.finder.containsBean(beanName)) throw this.parts.catalog.noSuchBean(beanName);
      return { value: beanName, isKnown: true, shown: `'${beanName}'`, beans: [] };
    }
    if (value instanceof BeanDefinition) {
      const record = this.parts.catalog.innerRecord(site.owner, value);
      site.holds(record);
      return this.#blank(await this.facts.of(record), false);
    }
    if (value instanceof ManagedCollection) {
      const elements: Sketch[] = [];
      for (const element of value.elements) elements.push(await this.sketch(element, site));
      const values = elements.map((each) => each.value);
      return combine(
        elements,
        value.kind === 'set' ? new Set(values) : values,
        `[${listed(elements.map(({ shown }) => shown))}]`,
      );
    }
    if (value instanceof ManagedMap) return this.#map(value, site);
    const shown = typeof value === 'function' ? value.name : Object(value) === value ? '(an object)' : String(value);
    return { value, isKnown: true, shown: looksSecret(site.name, '') && value != null ? MASK : shown, beans: [] };
  }

  async #map({ kind, entries }: ManagedMap, site: Site): Promise<Sketch> {
    const pairs: [Sketch, Sketch][] = [];
    for (const [key, entry] of entries) {
      const name = `${site.name}.${String(key instanceof TypedStringValue ? key.value : key)}`;
      pairs.push([await this.sketch(key, { ...site, name: '' }), await this.sketch(entry, { ...site, name })]);
    }
    const map = new Map(pairs.map(([key, entry]) => [key.value, entry.value]));
    const shown = `{ ${listed(pairs.map(([key, entry]) => `${key.shown}: ${entry.shown}`))} }`;
    return combine(pairs.flat(), kind === 'props' ? Object.fromEntries(map) : map, shown);
  }

  async #reference({ bean, toParent, text }: RuntimeBeanReference, site: Site): Promise<Sketch> {
    const { classPath, resolver } = this.parts;
    if (typeof bean !== 'string') {
      const type = classPath.typeOf(bean);
      const candidates = resolver.candidates(type, {}, site.owner.name);
      if (candidates.length === 0) throw resolver.missing(type);
      return this.bean(resolver.choose(candidates, type).name);
    }
    const name = await this.#text(text ?? bean, { ...site, name: '' });
    if (!name.isKnown) return name;
    if (toParent) throw new IllegalStateException(`'${bean}' is to come from the parent context, and there is none.`);
    return this.bean(String(name.value));
  }

  async #text(text: string | InterpolatedText, site: Site): Promise<Sketch> {
    const names = [site.name, ...(typeof text === 'string' ? [] : text.parts.map(({ property }) => property))];
    const isSecret = names.some((name) => looksSecret(name, String(text)));
    const shown = isSecret ? MASK : quoteValue(undefined, String(text));
    if (typeof text === 'string' && /\$\{[^}]*\}/.test(text) && site.hasPlaceholder(text)) return unknown(shown);
    if (!hasExpression(text)) return { value: String(text), isKnown: true, shown, beans: [] };

    const beans: string[] = [];
    const outcome = await this.#evaluate(text).catch((error: unknown) => {
      if (!isSecret || !(error instanceof BeanExpressionException)) throw error;
      throw new BeanExpressionException(
        "Its #{...} is faulty. It is not shown, since it may be a secret. For plain text, write #{'...'}.",
      );
    });
    for (const { name, certain } of beansInExpression(text))
      if (certain || this.parts.finder.containsBean(name)) beans.push(...(await this.bean(name)).beans);
    return { value: outcome?.value, isKnown: outcome !== undefined, shown, beans };
  }

  /** Gives up as soon as the expression reaches for a bean or a class of the application's. */
  async #evaluate(text: string | InterpolatedText): Promise<{ value: unknown } | undefined> {
    const { beanFactory, catalog, classPath, singletons } = this.parts;
    let wantedClass: string | undefined;
    const container: Container = {
      containsBean: (name) => beanFactory.containsBean(name),
      beanNames: () => beanFactory.getBeanDefinitionNames(),
      // oxlint-disable-next-line require-yield
      *bean(name) {
        if (catalog.manualSingletons.has(name)) return singletons.getSingleton(name);
        throw new NotConstructedException(name);
      },
      // oxlint-disable-next-line require-yield
      *importClass(name) {
        throw new NotConstructedException((wantedClass = name));
      },
    };
    try {
      return { value: evaluateBeanExpression(text, container, { beans: beanFactory, classPath }).next().value };
    } catch (error) {
      if (!causesOf(error).some((each) => each instanceof NotConstructedException)) throw error;
      if (wantedClass !== undefined && !classPath.findType(wantedClass)) await classPath.loadClass(wantedClass);
      return undefined;
    }
  }

  async #typed(sketch: Sketch, typeName: string | undefined): Promise<Sketch> {
    if (typeName === undefined) return sketch;
    const type = this.parts.classPath.findType(typeName);
    if (!type)
      throw new TypeMismatchException(`No type is named '${typeName}'.${this.parts.classPath.suggestType(typeName)}`);
    const value = await this.convert(sketch, type, undefined);
    return { ...sketch, value, isKnown: value !== undefined };
  }

  #blank(facts: BeanFacts, wantsFactory: boolean): Sketch {
    const { record, exactClass, isFactoryBean } = facts;
    const isProduct = isFactoryBean && !wantsFactory;
    const named = { shown: `${wantsFactory ? '&' : ''}${record.name}`, beans: [record.name] };
    const interfaces = wantsFactory ? undefined : this.interfacesOf(facts);
    if (interfaces) return { ...named, value: blankImplementing(interfaces), isKnown: true, isProxied: true };
    const [beanClass, declared] = isProduct ? [facts.beanClass, facts.type] : [facts.ownClass, facts.ownType];
    // A blank cannot hold what a built-in such as a String or a Map does.
    if (!declared || (beanClass ? declarationOf(beanClass).global : declared.kind !== 'reference'))
      return { ...named, value: undefined, isKnown: false };
    return {
      ...named,
      value: blankOf(beanClass ?? declared),
      isKnown: !isProduct && exactClass !== undefined,
      declared,
    };
  }
}

export function hiddenByProxy({ beans }: Sketch, wanted: Type): Error {
  const subject = beans.length === 1 ? `'${beans[0]}'` : 'One of these beans';
  return new BeanNotOfRequiredTypeException(
    `${subject} gets an interface proxy, which is no ${formatType(withoutNullish(wanted))}. Ask for one of its interfaces, or set proxyTargetClass.`,
  );
}

function unknown(shown: string): Sketch {
  return { value: undefined, isKnown: false, shown, beans: [] };
}

function combine(parts: readonly Sketch[], value: unknown, shown: string): Sketch {
  const [isKnown, isProxied] = [parts.every((each) => each.isKnown), parts.some((each) => each.isProxied)];
  return { value, isKnown, isProxied, shown, beans: [...new Set(parts.flatMap(({ beans }) => beans))] };
}

function listed(texts: readonly string[]): string {
  const more = texts.length - MOST_ELEMENTS_SHOWN;
  return [...texts.slice(0, MOST_ELEMENTS_SHOWN), ...(more > 0 ? [`(${more} more)`] : [])].join(', ');
}

/** No subclass of the one is an instance of the other. */
function isUnrelated(declared: Type | undefined, wanted: Type): boolean {
  const isClass = (type: Type | undefined): type is Type =>
    type?.kind === 'reference' && type.declaration.kind === 'class';
  return isClass(declared) && isClass(wanted) && !isAssignable(wanted, declared) && !isAssignable(declared, wanted);
}
