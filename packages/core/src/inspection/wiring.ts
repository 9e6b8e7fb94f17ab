import { orUndefined } from '../beans/convert/choice-conversion.js';
import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { nothingFor } from '../beans/creation/injector.js';
import { RuntimeBeanReference } from '../beans/definition/values.js';
import type { DependencyDescriptor } from '../beans/injection.js';
import type { Resolution } from '../beans/matching/dependency-resolver.js';
import { sortByOrder } from '../beans/ordered.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import type { Type } from '../reflect/type-model.js';
import { formatType, isInstance } from '../reflect/type-relations.js';
import { messageOf } from '../support/errors.js';
import { looksSecret, MASK } from '../support/secrets.js';
import { formatLocation } from '../support/source-location.js';
import type { Injection, Problem } from './findings.js';
import { causesOf, codeOf, locationIn } from './problem-log.js';
import type { Recovery } from './recovery.js';
import { hiddenByProxy, type Sketch, type ValueSketcher } from './value-sketcher.js';

/** What the plans of one application share. */
export interface Planning {
  readonly parts: FactoryParts;
  readonly values: ValueSketcher;
  readonly recovery: Recovery;
  /** Whether a post-processor that is not run may put something of another class in a bean's place. */
  readonly mayReplaceBeans: boolean;
}

/** A place in a bean where something can be given, or go wrong. */
export interface Point extends Partial<Pick<Injection, 'phase' | 'location'>> {
  readonly point: string;
  /** What would make a fault here none. With it, the fault is only a warning. */
  readonly doubt?: string | undefined;
  /** A fault here counts only if another bean needs this one. */
  readonly unlessGivenArguments?: boolean;
}

/** Collects what one bean is given, and what is wrong with that. */
export class Wiring {
  readonly injections: Injection[] = [];
  readonly innerBeans: BeanRecord[] = [];
  /** Faults that a lookup with arguments avoids. */
  readonly faultsIfInjected: Problem[] = [];

  constructor(
    private readonly record: BeanRecord,
    private readonly planning: Planning,
  ) {}

  /** Gives undefined after noting a fault. */
  async attempt<T>(point: Point, work: () => T | Promise<T>, code?: string): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.#fault(point, error, code);
      return undefined;
    }
  }

  sketch(point: Point, value: unknown, name: string): Promise<Sketch> {
    return this.planning.values.sketch(value, {
      owner: this.record,
      name,
      fault: (error, code) => this.#fault(point, error, code),
      holds: (record) => this.innerBeans.push(record),
      hasPlaceholder: (text) =>
        this.planning.recovery.explainsPlaceholderIn(text) || this.#warnOfPlaceholder(point, text),
    });
  }

  /** Notes a need of the bean of a name. */
  async refer(point: Point, name: string): Promise<Sketch> {
    const sketch = await this.sketch(point, new RuntimeBeanReference(name), '');
    this.add(point, sketch);
    return sketch;
  }

  /** Notes a value that is converted to `type`. */
  async give(point: Point, sketch: Sketch, type: Type, name: string | undefined): Promise<unknown> {
    // An argument's name is known only once it has found its parameter.
    const isSecret = sketch.beans.length === 0 && sketch.value != null && looksSecret(name, '');
    this.add(point, isSecret ? { ...sketch, shown: MASK } : sketch, type);
    return this.#convert(point, sketch, type, name);
  }

  #convert(point: Point, sketch: Sketch, type: Type, name: string | undefined): Promise<unknown> {
    const doubt =
      sketch.beans.length > 0 && this.planning.mayReplaceBeans ? 'a post-processor replaces the bean' : undefined;
    return this.attempt({ ...point, doubt }, () => this.planning.values.convert(sketch, type, name));
  }

  add(point: Point, { beans, shown }: Sketch, type?: Type): void {
    this.#push(point, { type, beans, value: beans.length === 1 && shown === beans[0] ? undefined : shown });
  }

  /** Lets the resolver choose. */
  async autowire(
    dependency: DependencyDescriptor,
    { isProperty, ...place }: Partial<Point> & { isProperty?: boolean },
  ): Promise<void> {
    const { resolver } = this.planning.parts;
    const { type, location, description, lazy } = dependency;
    const point: Point = { point: description, location, ...place, ...(lazy && { phase: 'use' }) };
    const resolution = await this.attempt(point, () => resolver.resolve(dependency, this.record.name), 'untyped');
    if (resolution?.kind === 'text') return this.#injectText(point, resolution.text, dependency);
    if (resolution?.kind === 'provider') {
      if (dependency.beanName !== undefined)
        return void (await this.refer({ ...point, phase: 'use' }, dependency.beanName));
      const beans = await this.attempt(point, () =>
        resolver.candidates(resolution.dependency.type, dependency, this.record.name),
      );
      return this.#push(
        { ...point, phase: 'use' },
        { type, beans: this.#defined(beans ?? []), reason: 'looked up when the provider is asked' },
      );
    }
    if (resolution?.kind === 'none' && isProperty) return;
    if (resolution?.kind === 'bean' && isProperty) {
      const sketch = await this.attempt(point, () => this.planning.values.bean(resolution.name));
      if (sketch) await this.#convert(point, sketch, type, undefined);
    } else if (resolution?.kind === 'bean' || resolution?.kind === 'beans') {
      const names = resolution.kind === 'bean' ? [resolution.name] : resolution.names;
      for (const name of names) await this.attempt(point, () => this.#checkProxy(name, resolution.type));
    }
    this.#push(point, { type, ...this.#describe(resolution, dependency) });
  }

  #describe(
    resolution: Resolution | undefined,
    dependency: DependencyDescriptor,
  ): Omit<Injection, 'point' | 'phase' | 'type'> {
    const { resolver } = this.planning.parts;
    if (resolution?.kind === 'beans')
      return {
        beans: this.#defined(
          ['map', 'record'].includes(resolution.collection) ? resolution.names : this.#inOrder(resolution.names),
        ),
        value: resolution.names.length === 0 ? '(empty)' : undefined,
        reason: `all beans of type ${formatType(resolution.type)}`,
      };
    if (resolution?.kind === 'object') return { beans: [], value: '(the container)' };
    if (resolution?.kind === 'none')
      return { beans: [], value: '(nothing)', reason: 'it is optional, and no bean fits' };
    if (resolution?.kind !== 'bean') return { beans: [], value: '?' };
    const { name, type } = resolution;
    const isByType = dependency.beanName === undefined && type.kind !== 'unknown';
    const others = isByType ? resolver.candidates(type, {}, this.record.name).filter((each) => each !== name) : [];
    const isQualified = others.length > 0 && resolver.candidates(type, dependency, this.record.name).length === 1;
    const reason = isQualified ? `of ${others.length + 1} candidates, it has the qualifier` : resolution.reason;
    const beans = this.#defined([name]);
    return {
      beans,
      value: beans.length === 0 ? name : undefined,
      reason,
      passedOver: others.length > 0 ? others : undefined,
    };
  }

  /** As far as `@Order` tells. An `Ordered` bean shows its order only once it exists. */
  #inOrder(names: readonly string[]): string[] {
    return sortByOrder(names, (name) => this.planning.parts.finder.orderOf(name, undefined));
  }

  #defined(names: readonly string[]): string[] {
    const { catalog } = this.planning.parts;
    return names.map((name) => catalog.canonicalName(name)).filter((name) => catalog.definition(name));
  }

  async #checkProxy(name: string, type: Type): Promise<void> {
    const sketch = await this.planning.values.bean(name);
    if (sketch.isProxied && type.kind === 'reference' && !isInstance(sketch.value, type))
      throw hiddenByProxy(sketch, type);
  }

  async #injectText(point: Point, written: string, dependency: DependencyDescriptor): Promise<void> {
    const name = `${dependency.name} ${written}`;
    const text = await this.attempt(point, () => this.planning.parts.interpolate(written));
    if (text === undefined) return this.#push(point, { type: dependency.type, beans: [], value: '?' });
    const sketch = await this.sketch(point, text, name);
    const type = dependency.required
      ? dependency.type
      : orUndefined(dependency.type, sketch.value === null ? '' : sketch.value);
    if ((await this.give(point, sketch, type, name)) === null) await this.attempt(point, () => nothingFor(dependency));
  }

  #push(
    { point, phase = 'population', location }: Point,
    { type, ...rest }: Omit<Injection, 'point' | 'phase' | 'type'> & { type?: Type | undefined },
  ): void {
    const isTyped = type !== undefined && type.kind !== 'unknown' && type.kind !== 'unread';
    this.injections.push({ point, phase, type: isTyped ? formatType(type) : undefined, ...rest, location });
  }

  #warnOfPlaceholder(point: Point, text: string): false {
    if (this.planning.parts.valueResolvers.length > 0) return false;
    const message = `Nothing replaces ${/\$\{[^}:]*/.exec(text)![0]}}, so it is given as it is written. Add <context:property-placeholder>.`;
    this.planning.recovery.log.add(this.#problem(point, 'warning', 'placeholder', message), message);
    return false;
  }

  #fault(point: Point, error: unknown, otherwise?: string): void {
    const { recovery } = this.planning;
    const code = codeOf(error, otherwise);
    const message = messageOf(causesOf(error).find(({ name }) => name === 'ClassNotFoundException') ?? error);
    const follows = {
      'missing-bean': recovery.lost.has('beans'),
      placeholder: recovery.lost.has('properties'),
      'missing-class': recovery.explainsPlaceholderIn(message),
    }[code];
    if (follows) return;
    const isByType = code === 'missing-bean' && message.startsWith('No bean is of type');
    const doubt = point.doubt ?? (isByType ? this.#untypedDoubt() : undefined);
    // The container's own notes on beans that it could not consider would repeat other problems.
    const text = isByType ? message.split('\n')[0]! : message;
    const problem = this.#problem(
      point,
      doubt ? 'warning' : 'error',
      code,
      doubt ? `${text}\nThis is no fault if ${doubt}.` : text,
    );
    if (point.unlessGivenArguments) this.faultsIfInjected.push(problem);
    else recovery.log.add(problem, text);
  }

  /** A bean whose type is not declared may turn out to be what a point needs. */
  #untypedDoubt(): string | undefined {
    const { parts, recovery } = this.planning;
    const names = [...parts.finder.index.untyped.keys()].filter(
      (name) => !recovery.broken.has(name) && !recovery.log.blames(name),
    );
    if (names.length === 0) return undefined;
    return `${names
      .slice(0, 3)
      .map((name) => `'${name}'`)
      .join(' or ')}, whose type is not declared, turns out to be one`;
  }

  #problem(point: Point, severity: Problem['severity'], code: string, message: string): Problem {
    const { name, definition, owner } = this.record;
    const own = this.record.location ?? owner?.location;
    const location = (point.point === 'annotations' ? locationIn(message) : undefined) ?? point.location ?? own;
    // A bean that an element such as <aop:advisor> stands for has no name that a user would know.
    const isOurs =
      definition.role === 'infrastructure' || name.includes('org.springframework.') || definition.synthetic;
    const elsewhere = own && own.file !== location?.file ? ` (${formatLocation(own)})` : '';
    return {
      severity,
      code,
      message: isOurs ? message : `Bean '${name}'${elsewhere}, ${point.point}: ${message}`,
      bean: name,
      location,
    };
  }
}
