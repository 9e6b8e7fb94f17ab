import { orUndefined } from '../beans/convert/choice-conversion.js';
import { VALUE_CLASSES } from '../beans/creation/instantiator.js';
import { destroyMethodsOf, initMethodsOf } from '../beans/creation/lifecycle-methods.js';
import { overrideMethod } from '../beans/creation/method-overrides.js';
import { propertyStep } from '../beans/creation/property-writer.js';
import { parsePropertyPath } from '../beans/creation/property-path.js';
import { autowiredProperties, autowireModeOf } from '../beans/matching/autowired-properties.js';
import { accessorName, type WritableProperty, writableProperty } from '../beans/matching/properties.js';
import { NO_METADATA } from '../beans/registry/post-processor-list.js';
import { classType, findField, findMethods } from '../reflect/type-reader.js';
import { awaitedType } from '../reflect/type-relations.js';
import { IllegalStateException } from '../support/errors.js';
import { didYouMean } from '../support/suggestion.js';
import type { BeanFacts } from './bean-facts.js';
import { InstantiationPlan } from './instantiation-plan.js';
import { lineageOf } from './salvage.js';
import { blankOf } from './stand-ins.js';
import { type Planning, type Point, Wiring } from './wiring.js';

const SUBTYPE = 'its factory gives a subtype that has it';

/** Goes through the steps of one bean's creation, deciding all that creation would decide and calling nothing. */
export class BeanPlan {
  readonly wiring: Wiring;
  /** What the instance will look like, if its type is known. */
  readonly #blank: object | undefined;

  constructor(
    readonly facts: BeanFacts,
    private readonly planning: Planning,
  ) {
    this.wiring = new Wiring(facts.record, planning);
    const { ownClass, ownType, record } = facts;
    const isBlankable =
      ownType?.kind === 'reference' && !VALUE_CLASSES.has(ownClass) && !planning.recovery.broken.has(record.name);
    this.#blank = isBlankable ? blankOf(ownClass ?? ownType) : undefined;
  }

  async make(): Promise<this> {
    const { wiring } = this;
    const { definition } = this.facts.record;
    await wiring.attempt({ point: 'scope' }, () => this.#checkScope(), 'scope');
    for (const name of definition.dependsOn ?? [])
      await this.wiring.refer({ point: 'depends-on', phase: 'construction' }, name);
    await new InstantiationPlan(this.facts, wiring, this.planning).make();
    await this.#overrideMethods();
    await this.#populate();
    await this.#checkCallbacks();
    return this;
  }

  #checkScope(): void {
    const { scope, owner } = this.facts.record;
    const { parts, recovery } = this.planning;
    const known = ['singleton', 'prototype', ...parts.scopes.keys()];
    if (owner || known.includes(scope) || recovery.lost.has('beans') || recovery.explainsPlaceholderIn(scope)) return;
    throw new IllegalStateException(
      `No scope is named '${scope}'.${didYouMean(scope, known) || ' Register it with a CustomScopeConfigurer.'}`,
    );
  }

  async #overrideMethods(): Promise<void> {
    const { record, exactClass } = this.facts;
    for (const override of record.definition.methodOverrides ?? []) {
      const point: Point = { point: `method '${override.method}'`, phase: 'use' };
      if (exactClass)
        await this.wiring.attempt(
          point,
          () => overrideMethod(blankOf(exactClass), record, override, this.planning.parts),
          'missing-method',
        );
      const name = override.kind === 'replace' ? override.replacer : override.bean;
      const returned = exactClass && findMethods(classType(exactClass), override.method)[0]?.returnType;
      if (name) await this.wiring.refer(point, name);
      else if (returned)
        await this.wiring.autowire({ type: awaitedType(returned), required: true, description: point.point }, point);
    }
  }

  async #populate(): Promise<void> {
    const { wiring, facts } = this;
    const { processors } = this.planning.parts;
    const { properties, decoratedBean } = facts.record.definition;
    const { ownClass } = facts;
    const type = ownClass ? classType(ownClass) : facts.ownType;
    if (decoratedBean !== undefined)
      return void (await this.wiring.refer({ point: 'scoped target', phase: 'use' }, decoratedBean));

    if (this.#blank && type?.kind === 'reference') {
      const mode = autowireModeOf(facts.record.definition, ownClass);
      const autowired = await wiring.attempt({ point: 'autowire' }, () =>
        autowiredProperties(this.#blank!, type, mode, properties),
      );
      for (const dependency of autowired?.values() ?? [])
        await wiring.autowire(dependency, { phase: 'population', isProperty: true });
      const metadata =
        ownClass && (await wiring.attempt({ point: 'annotations' }, () => processors.injectionMetadata(ownClass)));
      for (const dependency of metadata?.members.flatMap((member) => member.dependencies) ?? [])
        await wiring.autowire(dependency, { phase: 'population' });
    }
    for (const [path, value] of properties) {
      const { description, location } = propertyStep(facts, path);
      const point: Point = {
        point: description,
        phase: 'population',
        location: location ?? this.#inheritedPlace(path),
      };
      const sketch = await wiring.sketch(point, value, path);
      const target = await this.#propertyAt(point, path);
      if (!target) wiring.add(point, sketch);
      else
        await wiring.give(point, sketch, target.optional ? orUndefined(target.type, sketch.value) : target.type, path);
    }
  }

  /** The line of a property that comes from a parent definition. */
  #inheritedPlace(path: string): Point['location'] {
    const lineage = lineageOf(this.facts.record.name, this.planning.parts.catalog);
    const { source, propertyLines } = lineage.find(({ properties }) => properties.has(path)) ?? {};
    return source && { file: source.file, line: propertyLines?.get(path) ?? source.line };
  }

  /** Where a nested path leads shows only in the instance, so only its first step is checked. */
  async #propertyAt(point: Point, path: string): Promise<WritableProperty | undefined> {
    const { exactClass, ownClass, ownType } = this.facts;
    const segments = await this.wiring.attempt(point, () => parsePropertyPath(path));
    const [blank, type] = [this.#blank, ownClass ? classType(ownClass) : ownType];
    if (!segments || !blank || type?.kind !== 'reference') return undefined;
    const { name } = segments[0]!;
    const getters = ['get', 'is'].map((prefix) => accessorName(prefix, name));
    if (segments.length > 1 && (findField(type, name) || [name, ...getters].some((each) => each in blank)))
      return undefined;
    const find = (): WritableProperty => writableProperty(blank, type, name);
    const target = await this.wiring.attempt({ ...point, doubt: exactClass ? undefined : SUBTYPE }, find);
    return segments.length === 1 ? target : undefined;
  }

  async #checkCallbacks(): Promise<void> {
    const { exactClass, record } = this.facts;
    const blank = this.#blank;
    if (!blank) return;
    const doubt = exactClass ? undefined : SUBTYPE;
    await this.wiring.attempt(
      { point: 'init-method', doubt },
      () => initMethodsOf(blank, record.definition, NO_METADATA),
      'missing-method',
    );
    if (record.scope !== 'prototype')
      await this.wiring.attempt(
        { point: 'destroy-method', doubt },
        () => destroyMethodsOf(blank, record.definition, NO_METADATA),
        'missing-method',
      );
  }
}
