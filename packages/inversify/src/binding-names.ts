import { type Class, decapitalize, type ParentBeanFactory } from '@vernal/core';
import type { ServiceIdentifier } from 'inversify';
import { beanOf, hierarchyOf } from './bean-bindings.js';
import { type Binding, type Bindings, isConstrained, type ServiceRequest, textOf } from './bindings.js';

/** One of the bindings that answer a request, under its bean name. */
export interface NamedBinding {
  readonly name: string;
  readonly request: ServiceRequest;
  readonly binding: Binding;
  /** Its place among the answers, where there are several. */
  readonly index: number | undefined;
}

const byFactory = new WeakMap<ParentBeanFactory, BindingNames>();

/**
 * Gives bindings bean names, from what the container holds now: `Weapon` for an identifier, `Weapon@sharp` with a
 * constraint, and `Weapon#0` for one of several.
 */
export class BindingNames {
  /** Constraints that text cannot spell, such as symbols and tags, by the text that was given out for them. */
  readonly #constraints = new Map<string, Omit<ServiceRequest, 'id'>>();

  constructor(
    private readonly bindings: Bindings,
    private readonly owner: ParentBeanFactory,
  ) {
    byFactory.set(owner, this);
  }

  /** Those of the Inversify container above a factory, if there is one. */
  static above(factory: ParentBeanFactory): BindingNames | undefined {
    return byFactory.get(hierarchyOf(factory).at(-1)!);
  }

  /** The bindings that answer without a constraint, apart from those that lead back to a child's bean. */
  all(): NamedBinding[] {
    const named = [...this.#identifiers()].flatMap(([stem, id]) => this.#answers(stem, { id }));
    return named.filter(({ binding }) => this.#childBean(this.bindings.targetOf(binding)) === undefined);
  }

  /** What a name stands for: no binding, one, or several. */
  find(name: string): NamedBinding[] {
    const identifiers = this.#identifiers();
    const answersTo = (stem: string): NamedBinding[] => {
      const request = this.#parse(stem, identifiers);
      return request ? this.#answers(stem, request) : [];
    };
    const exact = answersTo(name);
    const found = exact.length > 0 ? exact : answersTo(name.replace(/#\d+$/, '')).filter((each) => each.name === name);
    return found.filter(({ binding }) => this.#childBean(binding) === undefined);
  }

  /** The names of what answers a request. A binding that leads back to a child's bean has that bean's name. */
  namesFor(request: ServiceRequest): string[] {
    const [stem] = [...this.#identifiers()].find(([, id]) => id === request.id) ?? [];
    if (stem === undefined) return [];
    const answers = this.#answers(isConstrained(request) ? `${stem}@${this.#spell(request)}` : stem, request);
    return answers.map(({ name, binding }) => this.#childBean(this.bindings.targetOf(binding)) ?? name);
  }

  createsInstancesOf(c: Class): boolean {
    const all = [...this.bindings.identifiers()].flatMap((id) => this.bindings.under(id));
    return all.some(({ implementationType }) => implementationType === c);
  }

  #answers(stem: string, request: ServiceRequest): NamedBinding[] {
    return this.bindings.satisfying(request).map((binding, index, all) => {
      if (all.length === 1) return { name: stem, request, binding, index: undefined };
      return { name: `${stem}#${index}`, request, binding, index };
    });
  }

  /** A string is its own name, so a symbol or a class that would have the same gives way. */
  #identifiers(): Map<string, ServiceIdentifier> {
    const isForeign = (binding: Binding): boolean => this.#childBean(binding) === undefined;
    const ids = [...this.bindings.identifiers()].filter((id) => this.bindings.under(id).some(isForeign));
    const byName = new Map<string, ServiceIdentifier>(ids.filter((id) => typeof id === 'string').map((id) => [id, id]));
    for (const id of ids.filter((each) => typeof each !== 'string')) {
      const stem = typeof id === 'function' ? decapitalize(id.name) : textOf(id);
      byName.set(
        numbered(stem, (name) => !byName.has(name)),
        id,
      );
    }
    return byName;
  }

  #parse(stem: string, identifiers: ReadonlyMap<string, ServiceIdentifier>): ServiceRequest | undefined {
    if (identifiers.has(stem)) return { id: identifiers.get(stem)! };
    // An identifier and a constraint may each hold an '@' too.
    const at = [...stem.matchAll(/@/g)].findLast(({ index }) => identifiers.has(stem.slice(0, index)))?.index;
    if (at === undefined) return undefined;
    const text = stem.slice(at + 1);
    return { id: identifiers.get(stem.slice(0, at))!, ...(this.#constraints.get(text) ?? { name: text }) };
  }

  #spell(request: ServiceRequest): string {
    const { name, tags = new Map() } = request;
    if (typeof name === 'string' && tags.size === 0) return name;
    const isSame = (known: Omit<ServiceRequest, 'id'>): boolean =>
      known.name === name && known.tags!.size === tags.size && [...tags].every(([k, v]) => known.tags!.get(k) === v);
    const text = numbered(`(${constraintText(request)})`, (each) =>
      isSame(this.#constraints.get(each) ?? { name, tags }),
    );
    this.#constraints.set(text, { name, tags });
    return text;
  }

  #childBean(binding: Binding): string | undefined {
    const bean = beanOf(binding);
    return bean && hierarchyOf(bean.context.getBeanFactory()).includes(this.owner) ? bean.name : undefined;
  }
}

export function constraintText({ name, tags = new Map() }: ServiceRequest): string {
  const pairs = [...tags].map(([key, value]) => `${textOf(key)}=${String(value)}`);
  return [...(name === undefined ? [] : [textOf(name)]), ...pairs].join(', ');
}

function numbered(stem: string, isFree: (name: string) => boolean): string {
  let name = stem;
  for (let count = 2; !isFree(name); count++) name = `${stem}~${count}`;
  return name;
}
