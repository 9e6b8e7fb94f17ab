import { Configuration } from '../annotation/stereotypes.js';
import { argumentType, valueFits, wiringOf } from '../beans/creation/argument-resolver.js';
import { callableOf } from '../beans/creation/instantiator.js';
import type { ConstructorArgument } from '../beans/definition/bean-definition.js';
import type { DependencyDescriptor } from '../beans/injection.js';
import { bindArguments, type Binding, type BindingRequest } from '../beans/matching/argument-binder.js';
import type { Executable } from '../beans/matching/executable.js';
import { isSimpleType } from '../beans/matching/simple-types.js';
import { SCOPED_TARGET_PREFIX } from '../beans/scope/scoped-proxy.js';
import { findAnnotation } from '../reflect/annotations.js';
import { readIfPresent } from '../reflect/modules/files.js';
import { declarationOf } from '../reflect/type-reader.js';
import { MASK } from '../support/secrets.js';
import type { SourceLocation } from '../support/source-location.js';
import type { BeanFacts } from './bean-facts.js';
import { callsOnThis } from './calls-on-this.js';
import type { Sketch } from './value-sketcher.js';
import type { Planning, Point, Wiring } from './wiring.js';

const MOST_SIGNATURE_LINES = 40;

/** The counterpart of `Instantiator`: what makes a bean, and where each of its arguments comes from. */
export class InstantiationPlan {
  readonly #sketches = new Map<ConstructorArgument, Sketch>();

  constructor(
    private readonly facts: BeanFacts,
    private readonly wiring: Wiring,
    private readonly planning: Planning,
  ) {}

  async make(): Promise<void> {
    const { wiring } = this;
    const { executable, record } = this.facts;
    const isCallable = await this.#checkCallable();
    for (const argument of record.definition.constructorArgs)
      this.#sketches.set(argument, await wiring.sketch(this.#pointOf(argument), argument.value, argument.name ?? ''));
    const bindings = isCallable && executable ? await this.#bind(executable) : undefined;
    if (bindings) await this.#fill(bindings);
    // With no parameter to go by, any text may be a password.
    for (const [argument, sketch] of bindings ? [] : this.#sketches)
      wiring.add(this.#pointOf(argument), sketch.beans.length > 0 ? sketch : { ...sketch, shown: MASK });
    await this.#followBeanMethodCalls();
  }

  /** Whether there is a constructor or a factory method whose parameters are known. */
  async #checkCallable(): Promise<boolean | undefined> {
    const { parts, recovery } = this.planning;
    const { executable, record } = this.facts;
    const { factoryBean, factoryMethod, instanceSupplier } = record.definition;
    const receiver =
      factoryBean === undefined
        ? undefined
        : await this.wiring.refer({ point: 'factory bean', phase: 'construction' }, factoryBean);
    if (recovery.broken.has(record.name)) return false;
    const check = (): boolean => {
      const beanClass = record.beanClass(parts.classPath);
      // A subclass of what a factory bean declares may have the method.
      if (!instanceSupplier && (!receiver || receiver.isKnown))
        callableOf(executable ?? parts.predictor.executableOf(record), receiver ? receiver.value : beanClass);
      return !receiver || receiver.isKnown || receiver.declared !== undefined;
    };
    return factoryMethod === undefined
      ? this.wiring.attempt({ point: 'class' }, check)
      : this.wiring.attempt({ point: 'factory-method' }, check, 'missing-method');
  }

  #bind(executable: Executable): Promise<Binding[] | undefined> {
    const { classPath, processors, resolver } = this.planning.parts;
    const { definition, name, isSingleton } = this.facts.record;
    const args = definition.constructorArgs;
    const fits: BindingRequest['fits'] = (argument, type) => {
      const { value, isKnown, declared } = this.#sketches.get(argument)!;
      return (isKnown || declared !== undefined) && valueFits(value, type);
    };
    const canResolve: BindingRequest['canResolve'] = (dependency) => resolver.canResolve(dependency, name);
    const bind = (): Binding[] => {
      const wiring = wiringOf(definition, executable, processors);
      return wiring ? bindArguments({ ...wiring, executable, args, classPath, fits, canResolve }) : [];
    };
    // `getBean(name, args)` may supply the arguments of a bean that start-up does not create.
    const doubt = args.length === 0 && definition.lazyInit ? 'its first lookup gives the arguments' : undefined;
    const unlessGivenArguments = args.length === 0 && !isSingleton;
    return this.wiring.attempt({ point: executable.description, unlessGivenArguments, doubt }, bind, 'arguments');
  }

  async #fill(bindings: readonly Binding[]): Promise<void> {
    const { classPath, resolver } = this.planning.parts;
    const { name, isSingleton } = this.facts.record;
    // A prototype that takes an id or a name is made with arguments, which replace all the others.
    const unlessGivenArguments =
      !isSingleton &&
      bindings.some(
        ({ dependency }) => dependency && isSimpleType(dependency.type) && !resolver.canResolve(dependency, name),
      );
    for (const { parameter, description, argument, dependency } of bindings) {
      if (dependency)
        await this.wiring.autowire(dependency, {
          phase: 'construction',
          location: placeOf(dependency),
          unlessGivenArguments,
        });
      if (!argument) continue;
      const sketch = this.#sketches.get(argument)!;
      const type = argumentType(parameter, argument, sketch.value, classPath);
      await this.wiring.give({ ...this.#pointOf(argument), point: description }, sketch, type, parameter.name);
    }
  }

  /** In a configuration class, a call of another `@Bean` method looks that bean up. */
  async #followBeanMethodCalls(): Promise<void> {
    const { catalog } = this.planning.parts;
    const { factoryBean, factoryMethod } = this.facts.record.definition;
    const owner = this.facts.executable?.owner;
    if (factoryBean === undefined || !owner || !findAnnotation(Configuration, owner)?.proxyBeanMethods) return;
    for (const { caller, callee, location, isCertain } of callsOnThis(declarationOf(owner))) {
      if (caller !== factoryMethod) continue;
      const name = catalog.definitionNames().find((each) => {
        const other = catalog.definition(each)!;
        return other.factoryBean === factoryBean && other.factoryMethod === callee;
      });
      if (name === undefined) continue;
      const point: Point = { point: `call of ${callee}()`, phase: isCertain ? 'construction' : 'use', location };
      await this.wiring.refer(point, name.replace(SCOPED_TARGET_PREFIX, ''));
    }
  }

  #pointOf(argument: ConstructorArgument): Point {
    const { name, index = this.facts.record.definition.constructorArgs.indexOf(argument), source } = argument;
    return { point: `argument ${name === undefined ? index : `'${name}'`}`, phase: 'construction', location: source };
  }
}

/** The line of a parameter, where its signature runs over several. */
function placeOf({ name, location }: DependencyDescriptor): SourceLocation | undefined {
  if (name === undefined || location === undefined) return location;
  const lines = (readIfPresent(location.file) ?? '').split(/\r\n?|\n/, location.line + MOST_SIGNATURE_LINES);
  const offset = lines.slice(location.line - 1).findIndex((line) => line.match(/[\w$]+(?=\??:)/g)?.includes(name));
  return offset > 0 ? { file: location.file, line: location.line + offset } : location;
}
