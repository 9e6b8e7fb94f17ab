import { orUndefined } from '../beans/convert/choice-conversion.js';
import { argumentType, callableOf, VALUE_CLASSES, valueFits, wiringOf } from '../beans/creation/instantiator.js';
import { destroyMethodsOf, initMethodsOf } from '../beans/creation/lifecycle-methods.js';
import { overrideMethod } from '../beans/creation/method-overrides.js';
import { propertyStep } from '../beans/creation/populator.js';
import { parsePropertyPath } from '../beans/creation/property-path.js';
import type { ConstructorArgument } from '../beans/definition/bean-definition.js';
import { RuntimeBeanReference } from '../beans/definition/values.js';
import type { DependencyDescriptor } from '../beans/injection.js';
import { readIfPresent } from '../reflect/modules/files.js';
import { bindArguments, type Binding } from '../beans/matching/argument-binder.js';
import { autowiredProperties, autowireModeOf } from '../beans/matching/autowired-properties.js';
import type { Executable } from '../beans/matching/executable.js';
import { accessorName, type WritableProperty, writableProperty } from '../beans/matching/properties.js';
import { NO_METADATA } from '../beans/registry/post-processor-list.js';
import { findField, findMethods, classType } from '../reflect/type-reader.js';
import { awaitedType } from '../reflect/type-relations.js';
import { IllegalStateException } from '../support/errors.js';
import type { SourceLocation } from '../support/source-location.js';
import { didYouMean } from '../support/suggestion.js';
import type { BeanFacts } from './bean-facts.js';
import { type Planning, type Point, Wiring } from './wiring.js';
import { lineageOf } from './salvage.js';
import { blankOf } from './stand-ins.js';
import type { Sketch } from './value-sketcher.js';

const MOST_SIGNATURE_LINES = 40;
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
      await this.#refer({ point: 'depends-on', phase: 'construction' }, name);
    await this.#instantiate();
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

  async #refer(point: Point, name: string): Promise<Sketch> {
    const sketch = await this.wiring.sketch(point, new RuntimeBeanReference(name), '');
    this.wiring.add(point, sketch);
    return sketch;
  }

  async #instantiate(): Promise<void> {
    const { parts, recovery } = this.planning;
    const { executable, record } = this.facts;
    const { constructorArgs, factoryBean, instanceSupplier } = record.definition;
    const receiver =
      factoryBean === undefined
        ? undefined
        : await this.#refer({ point: 'factory bean', phase: 'construction' }, factoryBean);
    const hasReceiver = !receiver || receiver.isKnown || receiver.declared !== undefined;
    const isCallable =
      !recovery.broken.has(record.name) &&
      (await this.wiring.attempt(
        { point: executable?.method === undefined ? 'class' : 'factory-method' },
        () => {
          const beanClass = record.beanClass(parts.classPath);
          // A subclass of what a factory bean declares may have the method.
          if (!instanceSupplier && (!receiver || receiver.isKnown))
            callableOf(executable ?? parts.predictor.executableOf(record), receiver ? receiver.value : beanClass);
          return hasReceiver;
        },
        executable?.method === undefined ? 'definition' : 'missing-method',
      ));

    const sketches = new Map<ConstructorArgument, Sketch>();
    const pointOf = (argument: ConstructorArgument): Point => ({
      point: `argument ${argument.name === undefined ? (argument.index ?? constructorArgs.indexOf(argument)) : `'${argument.name}'`}`,
      phase: 'construction',
      location: argument.source,
    });
    for (const argument of constructorArgs)
      sketches.set(argument, await this.wiring.sketch(pointOf(argument), argument.value, argument.name ?? ''));
    const bindings = isCallable && executable ? await this.#bind(executable, sketches) : undefined;
    if (!bindings) for (const [argument, sketch] of sketches) this.wiring.add(pointOf(argument), sketch);

    for (const { parameter, description, argument, dependency } of bindings ?? []) {
      if (dependency) await this.wiring.autowire({ ...dependency, location: placeOf(dependency) }, 'construction');
      if (!argument) continue;
      const sketch = sketches.get(argument)!;
      const type = argumentType(parameter, argument, sketch.value, parts.classPath);
      await this.wiring.give({ ...pointOf(argument), point: description }, sketch, type, parameter.name);
    }
  }

  #bind(executable: Executable, sketches: ReadonlyMap<ConstructorArgument, Sketch>): Promise<Binding[] | undefined> {
    const { classPath, processors, resolver } = this.planning.parts;
    const { definition, name, scope } = this.facts.record;
    const args = definition.constructorArgs;
    const bind = (): Binding[] => {
      const wiring = wiringOf(definition, executable, processors);
      const fits: Parameters<typeof bindArguments>[0]['fits'] = (argument, type) => {
        const { value, isKnown, declared } = sketches.get(argument)!;
        return isKnown || declared ? valueFits(value, type) : false;
      };
      return wiring
        ? bindArguments({
            ...wiring,
            executable,
            args,
            classPath,
            fits,
            canResolve: (each) => resolver.canResolve(each, name),
          })
        : [];
    };
    // `getBean(name, args)` may supply the arguments of a bean that start-up does not create.
    const doubt = args.length === 0 && definition.lazyInit ? 'its first lookup gives the arguments' : undefined;
    const mayBeGiven = args.length === 0 && scope !== 'singleton';
    return this.wiring.attempt(
      { point: executable.description, unlessGivenArguments: mayBeGiven, doubt },
      bind,
      'arguments',
    );
  }

  async #overrideMethods(): Promise<void> {
    const { record, exactClass } = this.facts;
    for (const override of record.definition.methodOverrides ?? []) {
      const point: Point = { point: `method '${override.method}'`, phase: 'use' };
      if (exactClass)
        await this.wiring.attempt(point, () =>
          overrideMethod(blankOf(exactClass), record, override, this.planning.parts),
        );
      const name = override.kind === 'replace' ? override.replacer : override.bean;
      const returned = exactClass && findMethods(classType(exactClass), override.method)[0]?.returnType;
      if (name) await this.#refer(point, name);
      else if (returned)
        await this.wiring.autowire({ type: awaitedType(returned), required: true, description: point.point }, 'use');
    }
  }

  async #populate(): Promise<void> {
    const { wiring, facts } = this;
    const { processors } = this.planning.parts;
    const { properties, decoratedBean } = facts.record.definition;
    const { ownClass } = facts;
    const type = ownClass ? classType(ownClass) : facts.ownType;
    if (decoratedBean !== undefined)
      return void (await this.#refer({ point: 'scoped target', phase: 'use' }, decoratedBean));

    if (this.#blank && type?.kind === 'reference') {
      const mode = autowireModeOf(facts.record.definition, ownClass);
      const autowired = await wiring.attempt({ point: 'autowire' }, () =>
        autowiredProperties(this.#blank!, type, mode, properties),
      );
      for (const dependency of autowired?.values() ?? [])
        await wiring.autowire(dependency, 'population', { isProperty: true });
      const metadata =
        ownClass && (await wiring.attempt({ point: 'annotations' }, () => processors.injectionMetadata(ownClass)));
      for (const dependency of metadata?.members.flatMap((member) => member.dependencies) ?? [])
        await wiring.autowire(dependency, 'population');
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
    await this.wiring.attempt({ point: 'init-method', doubt }, () =>
      initMethodsOf(blank, record.definition, NO_METADATA),
    );
    if (record.scope !== 'prototype')
      await this.wiring.attempt({ point: 'destroy-method', doubt }, () =>
        destroyMethodsOf(blank, record.definition, NO_METADATA),
      );
  }
}

/** The line of a parameter, where its signature runs over several. */
function placeOf({ name, location }: DependencyDescriptor): SourceLocation | undefined {
  if (name === undefined || location === undefined) return location;
  const lines = (readIfPresent(location.file) ?? '')
    .split(/\r\n?|\n/)
    .slice(location.line - 1, location.line + MOST_SIGNATURE_LINES);
  const offset = lines.findIndex((line) => line.match(/[\w$]+(?=\??:)/g)?.includes(name));
  return offset > 0 ? { file: location.file, line: location.line + offset } : location;
}
