import { messageOf, VernalError } from '../support/errors.js';
import { convertArguments } from './arguments.js';
import { Problem, SpelEvaluationException } from './errors.js';
import { emptyArray, exposed, JavaType } from './java-types.js';
import { MAX_STEPS, MAX_TOTAL_SIZE } from './limits.js';
import { attempt, callMethod, readIndex, readProperty, writeIndex, writeProperty } from './members.js';
import { operate, unary } from './operators.js';
import { checkValue } from './reach.js';
import { BeanRoot, type Scope, type Work } from './scope.js';
import type { Source } from './source.js';
import { bareName, type Node, type NodeOf, type Step } from './syntax.js';
import { asList, asMap, describe, toBoolean, toInteger, toText } from './values.js';

interface Place {
  get(): unknown;
  set(value: unknown): void;
}

/** One run of one expression. `self` is `#this`: the root, or the element in a selection or projection. */
export class Evaluation {
  #steps = 0;
  #totalSize = 0;
  /** Where a failure is shown. */
  #position = 0;

  constructor(
    private readonly source: Source,
    private readonly scope: Scope,
  ) {}

  *getValue(node: Node): Work {
    try {
      return exposed(yield* this.#value(node, this.scope.root));
    } catch (error) {
      throw this.#explained(error);
    }
  }

  *setValue(node: Node, value: unknown): Work<void> {
    try {
      (yield* this.#place(node, this.scope.root)).set(value);
    } catch (error) {
      throw this.#explained(error);
    }
  }

  #explained(error: unknown): unknown {
    // The container's own failures already say where they happened.
    if (error instanceof VernalError) return error;
    const cause = error instanceof Problem ? error.cause : error;
    const message = this.source.explain(messageOf(error), this.#position);
    return new SpelEvaluationException(message, cause === undefined ? undefined : { cause });
  }

  *#value(node: Node, self: unknown): Work {
    this.#position = node.position;
    this.#countStep();
    const value = yield* this.#compute(node, self);
    // From here on a failure is about this value as a whole.
    this.#position = node.position;
    return checkValue(value) ?? null;
  }

  *#values(nodes: readonly Node[], self: unknown, position: number): Work<unknown[]> {
    const values = [];
    for (const node of nodes) values.push(yield* this.#value(node, self));
    this.#position = position;
    return values;
  }

  *#compute(node: Node, self: unknown): Work {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'list':
        return yield* this.#values(node.elements, self, node.position);
      case 'map': {
        const map = new Map();
        for (const [key, value] of node.entries)
          map.set(yield* this.#value(key, self), exposed(yield* this.#value(value, self)));
        return map;
      }
      case 'variable':
        return this.scope.variable(node.name, self);
      case 'function':
        return yield* this.#call(node, self);
      case 'bean':
        return yield* this.scope.bean(node.name);
      case 'type':
        return yield* this.scope.type(node.name);
      case 'new':
        return this.#counted(yield* this.#construct(node, self));
      case 'array':
        return this.#counted(emptyArray(node.name, toInteger(yield* this.#value(node.length, self))));
      case 'path':
        return yield* this.#follow(node.start, node.steps, self);
      case 'unary':
        return unary(node.operator, yield* this.#value(node.operand, self));
      case 'operation':
        return yield* this.#operation(node, self);
      case 'ternary':
        return yield* this.#value(
          toBoolean(yield* this.#value(node.condition, self)) ? node.ifTrue : node.ifFalse,
          self,
        );
      case 'elvis': {
        const value = yield* this.#value(node.value, self);
        return value === null || value === '' ? yield* this.#value(node.fallback, self) : value;
      }
      case 'assignment': {
        const place = yield* this.#place(node.target, self);
        const [value] = yield* this.#values([node.value], self, node.position);
        place.set(exposed(value));
        return value;
      }
      case 'increment': {
        const place = yield* this.#place(node.target, self);
        const before = place.get();
        const after = operate('+', unary('+', before), node.by, false);
        place.set(after);
        return node.prefix ? after : before;
      }
      case 'template': {
        const values = yield* this.#values(node.parts, self, node.position);
        return this.#counted(values.reduce<string>((text, value) => text + toText(exposed(value) ?? ''), ''));
      }
    }
  }

  *#operation({ first, rest }: NodeOf<'operation'>, self: unknown): Work {
    let value = yield* this.#value(first, self);
    for (const { operator, operand, position, integer } of rest) {
      if (operator === 'and' || operator === 'or') {
        if (toBoolean(value) === (operator === 'or')) return operator === 'or';
        value = toBoolean(yield* this.#value(operand, self));
      } else {
        const right = yield* this.#value(operand, self);
        this.#position = position;
        value = this.#counted(operate(operator, value, right, integer));
      }
    }
    return value;
  }

  *#follow(start: Node | undefined, steps: readonly Step[], self: unknown): Work {
    let value = start ? yield* this.#value(start, self) : (self ?? null);
    for (const step of steps) {
      this.#position = step.position;
      this.#countStep();
      if (value === null && !step.safe) throw this.#nullTarget(step, step === steps[0] ? start : undefined);
      if (value !== null) value = checkValue(yield* this.#step(step, value, self)) ?? null;
    }
    return value;
  }

  *#step(step: Step, target: unknown, self: unknown): Work {
    if (step.kind === 'property') {
      return target instanceof BeanRoot ? yield* target.property(step.name) : readProperty(target, step.name);
    }
    if (step.kind === 'index') {
      const index = yield* this.#index(step, target);
      return target instanceof BeanRoot ? yield* target.property(toText(index)) : readIndex(target, index);
    }
    if (step.kind !== 'method') return yield* this.#eachElement(step.kind, step.body, target);
    const args = yield* this.#values(step.args, self, step.position);
    if (target instanceof BeanRoot) return yield* target.call(step.name, toText(args[0]));
    const result = callMethod(
      target,
      step.name,
      convertArguments(target, step.name, args, this.scope.context.conversionService),
    );
    // What the application's own methods give is not the expression's doing.
    const isBuiltIn = typeof target === 'string' || Array.isArray(target) || target instanceof JavaType;
    return isBuiltIn ? this.#counted(result) : result;
  }

  /** Selection and projection. A map's elements are its entries, and a selection from a map is a map. */
  *#eachElement(kind: 'all' | 'first' | 'last' | 'projection', body: Node, target: unknown): Work {
    const map = asMap(target);
    const elements = map ? [...map].map(([key, value]) => ({ key, value })) : asList(target);
    if (!elements) throw new Problem(`Expected a list or a map, but found ${describe(target)}.`);
    const results: unknown[] = [];
    for (const element of kind === 'last' ? elements.toReversed() : elements) {
      const result = yield* this.#value(body, element);
      if (kind === 'projection') results.push(exposed(result));
      else if (result === true) results.push(element);
      else if (result !== false)
        throw new Problem(`A selection must give true or false, but gives ${describe(result)}.`);
      if (result && (kind === 'first' || kind === 'last')) break;
    }
    if (kind === 'projection') return results;
    if (!map || (kind !== 'all' && results.length === 0)) return kind === 'all' ? results : results[0];
    return new Map((results as { key: unknown; value: unknown }[]).map(({ key, value }) => [key, value]));
  }

  /** As in Spring, an index is evaluated against the root, and a map takes a bare name for the key itself. */
  *#index({ index, position }: Step & { kind: 'index' }, target: unknown): Work {
    const name = bareName(index);
    return name !== undefined && asMap(target) ? name : (yield* this.#values([index], this.scope.root, position))[0];
  }

  *#place(node: Node, self: unknown): Work<Place> {
    if (node.kind === 'variable' && node.name !== 'this' && node.name !== 'root') {
      return { get: () => this.scope.variable(node.name, self), set: (value) => this.scope.assign(node.name, value) };
    }
    const step = node.kind === 'path' ? node.steps.at(-1)! : undefined;
    if (node.kind !== 'path' || (step?.kind !== 'property' && step?.kind !== 'index')) {
      this.#position = node.position;
      throw new Problem('Only a property, an element or a variable can be assigned to.');
    }
    const target = yield* this.#follow(node.start, node.steps.slice(0, -1), self);
    this.#position = step.position;
    if (target instanceof BeanRoot) throw new Problem("A bean cannot be assigned to. To compare, write '=='.");
    if (target === null && step.safe) return { get: () => null, set: () => undefined };
    if (target === null) throw this.#nullTarget(step, undefined);
    if (step.kind === 'property') {
      return { get: () => readProperty(target, step.name), set: (value) => writeProperty(target, step.name, value) };
    }
    const index = yield* this.#index(step, target);
    return { get: () => readIndex(target, index), set: (value) => writeIndex(target, index, value) };
  }

  *#call({ name, args, position }: NodeOf<'function' | 'new'>, self: unknown): Work {
    const callee = checkValue(this.scope.variable(name, self));
    if (typeof callee !== 'function')
      throw new Problem(`There is no function '#${name}'.${this.scope.suggestVariable(name)}`);
    const values = (yield* this.#values(args, self, position)).map(exposed);
    return attempt(`The function '#${name}'`, () => callee(...values));
  }

  *#construct({ name, args, position }: NodeOf<'function' | 'new'>, self: unknown): Work {
    const type = checkValue(yield* this.scope.type(name));
    const values = (yield* this.#values(args, self, position)).map(exposed);
    if (type instanceof JavaType && type.create) return type.create(...values);
    if (typeof type !== 'function') throw new Problem(`'${name}' has no constructor.`);
    const converted = convertArguments(type, undefined, values, this.scope.context.conversionService);
    return attempt(`The constructor of '${name}'`, () => Reflect.construct(type, converted));
  }

  #nullTarget(step: Step, start: Node | undefined): Problem {
    const what = 'name' in step ? `The ${step.kind} '${step.name}'` : 'An element';
    const isUnset = start?.kind === 'variable' && this.scope.variable(start.name, null) === undefined;
    const why = isUnset
      ? `There is no variable '#${start.name}'.${this.scope.suggestVariable(start.name)}`
      : "If null is to be expected, write '?.'.";
    return new Problem(`${what} cannot be reached on null. ${why}`);
  }

  #countStep(): void {
    if (++this.#steps > MAX_STEPS) throw new Problem(`The expression takes more than the limit of ${MAX_STEPS} steps.`);
  }

  #counted<T>(made: T): T {
    if (typeof made === 'string' || Array.isArray(made)) this.#totalSize += made.length;
    if (this.#totalSize <= MAX_TOTAL_SIZE) return made;
    throw new Problem(`The expression makes more than the limit of ${MAX_TOTAL_SIZE} characters and elements.`);
  }
}
