import type { ClassPath } from '../reflect/class-path.js';
import { builtInClass } from '../reflect/class-path/type-names.js';
import { messageOf } from '../support/errors.js';
import { didYouMean } from '../support/suggestion.js';
import { BeanRoot } from './bean-root.js';
import { Problem, SpelEvaluationException } from './errors.js';
import { exposed, JavaType, javaType } from './java-types.js';
import { MAX_STEPS, MAX_TOTAL_SIZE } from './limits.js';
import { attempt, callMethod, readIndex, readProperty, writeIndex, writeProperty } from './members.js';
import { operate } from './operators.js';
import { checkValue } from './reach.js';
import type { Source } from './source.js';
import { bareName, type Node, type NodeOf, type Step } from './syntax.js';
import { asList, asMap, checkSize, describe, isNumeric, toBoolean, toInteger, toText } from './values.js';

/** What an expression sees besides its root object. */
export interface EvaluationContext {
  /** Each is `#name`; a function is called as `#name(…)`. */
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  /** Answers `@name` and `&name`. An application context fits. */
  readonly beans?: { getBean(name: string): unknown } | undefined;
  /** Finds the classes of `T(…)` and `new`. Without it, only the built-in ones are known. */
  readonly classPath?: ClassPath | undefined;
}

interface Place {
  get(): unknown;
  set(value: unknown): void;
}

/** One run of one expression. `self` is `#this`: the root, or the element in a selection or projection. */
export class Evaluation {
  /** Assigned variables last for this run, so that runs share nothing. */
  readonly #assigned = new Map<string, unknown>();
  #steps = 0;
  #position = 0;
  #totalSize = 0;

  constructor(
    private readonly source: Source,
    private readonly root: unknown,
    private readonly context: EvaluationContext,
  ) {}

  getValue(node: Node): unknown {
    return this.#explained(() => exposed(this.#value(node, this.root)));
  }

  setValue(node: Node, value: unknown): void {
    this.#explained(() => this.#place(node, this.root).set(value));
  }

  #explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      const cause = error instanceof Problem ? error.cause : error;
      const message = this.source.explain(messageOf(error), this.#position);
      throw new SpelEvaluationException(message, cause === undefined ? undefined : { cause });
    }
  }

  #value(node: Node, self: unknown): unknown {
    if (++this.#steps > MAX_STEPS) throw new Problem(`The expression takes more than the limit of ${MAX_STEPS} steps.`);
    this.#position = node.position;
    const value = this.#compute(node, self);
    // From here on a failure is about this value as a whole.
    this.#position = node.position;
    return checkValue(value) ?? null;
  }

  #values(nodes: readonly Node[], self: unknown, position: number): unknown[] {
    const values = nodes.map((node) => this.#value(node, self));
    this.#position = position;
    return values;
  }

  #made<T>(value: T): T {
    if (typeof value === 'string' || Array.isArray(value)) this.#totalSize += value.length;

    if (this.#totalSize <= MAX_TOTAL_SIZE) return value;
    throw new Problem(`The expression makes more than the limit of ${MAX_TOTAL_SIZE} characters and elements.`);
  }

  #compute(node: Node, self: unknown): unknown {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'list':
        return this.#values(node.elements, self, node.position);
      case 'map':
        return new Map(node.entries.map(([key, value]) => [this.#value(key, self), exposed(this.#value(value, self))]));
      case 'variable':
        return this.#variable(node.name, self);
      case 'function':
        return this.#call(node, self);
      case 'bean':
        if (!this.context.beans) throw new Problem(`There are no beans here. Pass 'beans' to reach '${node.name}'.`);
        return this.context.beans.getBean(node.name);
      case 'type':
        return this.#type(node.name);
      case 'new':
        return this.#made(this.#construct(node, self));
      case 'array':
        return this.#made(emptyArray(node.name, toInteger(this.#value(node.length, self))));
      case 'path':
        return this.#follow(node.start, node.steps, self);
      case 'unary':
        return unary(node.operator, this.#value(node.operand, self));
      case 'operation':
        return this.#operation(node, self);
      case 'ternary':
        return this.#value(toBoolean(this.#value(node.condition, self)) ? node.ifTrue : node.ifFalse, self);
      case 'elvis': {
        const value = this.#value(node.value, self);
        return value === null || value === '' ? this.#value(node.fallback, self) : value;
      }
      case 'assignment': {
        const place = this.#place(node.target, self);
        const [value] = this.#values([node.value], self, node.position);
        place.set(exposed(value));
        return value;
      }
      case 'increment': {
        const place = this.#place(node.target, self);
        const before = place.get();
        const after = operate('+', unary('+', before), node.by, false);
        place.set(after);
        return node.prefix ? after : before;
      }
      case 'template':
        return node.parts
          .map((part) =>
            part.kind === 'literal'
              ? toText(part.value ?? '')
              : this.#made(toText(exposed(this.#value(part, self)) ?? '')),
          )
          .join('');
    }
  }

  #operation({ first, rest }: NodeOf<'operation'>, self: unknown): unknown {
    let value = this.#value(first, self);
    for (const { operator, operand, position, integer } of rest) {
      if (operator === 'and' || operator === 'or') {
        if (toBoolean(value) === (operator === 'or')) return operator === 'or';
        value = toBoolean(this.#value(operand, self));
      } else {
        value = this.#made(operate(operator, value, this.#values([operand], self, position)[0], integer));
      }
    }
    return value;
  }

  #follow(start: Node | undefined, steps: readonly Step[], self: unknown): unknown {
    let value = start ? this.#value(start, self) : (self ?? null);
    for (const step of steps) {
      this.#position = step.position;
      if (value === null && !step.safe) throw this.#nullTarget(step, step === steps[0] ? start : undefined);
      if (value !== null) value = checkValue(this.#step(step, value, self)) ?? null;
    }
    return value;
  }

  #step(step: Step, target: unknown, self: unknown): unknown {
    if (step.kind === 'property') {
      return target instanceof BeanRoot ? target.require(step.name) : readProperty(target, step.name);
    }
    if (step.kind === 'method') {
      const result = callMethod(target, step.name, this.#values(step.args, self, step.position));
      // What the application's own methods give is not the expression's doing.
      return typeof target === 'string' || Array.isArray(target) || target instanceof JavaType
        ? this.#made(result)
        : result;
    }
    if (step.kind === 'index') {
      const index = this.#index(step, target);
      return target instanceof BeanRoot ? target.require(toText(index)) : readIndex(target, index);
    }
    const map = asMap(target);
    const entries = map && [...map].map(([key, value]) => ({ key, value }));
    const elements = entries ?? asList(target);
    if (!elements) throw new Problem(`Expected a list or a map, but found ${describe(target)}.`);
    if (step.kind === 'projection') return elements.map((element) => exposed(this.#value(step.body, element)));

    const fits = (element: unknown): boolean => {
      const result = this.#value(step.body, element);
      if (typeof result === 'boolean') return result;
      throw new Problem(`A selection must give true or false, but gives ${describe(result)}.`);
    };
    const toMap = (chosen: unknown[]): unknown =>
      new Map((chosen as NonNullable<typeof entries>).map(({ key, value }) => [key, value]));
    if (step.kind === 'all') return map ? toMap(elements.filter(fits)) : elements.filter(fits);
    const found = step.kind === 'first' ? elements.find(fits) : elements.findLast(fits);
    return map && found ? toMap([found]) : found;
  }

  /** As in Spring, an index is evaluated against the root, and a map takes a bare name for the key itself. */
  #index({ index, position }: Step & { kind: 'index' }, target: unknown): unknown {
    const name = bareName(index);
    return name !== undefined && asMap(target) ? name : this.#values([index], this.root, position)[0];
  }

  #place(node: Node, self: unknown): Place {
    if (node.kind === 'variable' && node.name !== 'this' && node.name !== 'root') {
      return { get: () => this.#variable(node.name, self), set: (value) => this.#assigned.set(node.name, value) };
    }
    const step = node.kind === 'path' ? node.steps.at(-1)! : undefined;
    if (node.kind !== 'path' || (step?.kind !== 'property' && step?.kind !== 'index')) {
      this.#position = node.position;
      throw new Problem('Only a property, an element or a variable can be assigned to.');
    }
    const target = this.#follow(node.start, node.steps.slice(0, -1), self);
    this.#position = step.position;
    if (target instanceof BeanRoot) throw new Problem("A bean cannot be assigned to. To compare, write '=='.");
    if (target === null && step.safe) return { get: () => null, set: () => undefined };
    if (target === null) throw this.#nullTarget(step, undefined);
    if (step.kind === 'property') {
      return { get: () => readProperty(target, step.name), set: (value) => writeProperty(target, step.name, value) };
    }
    const index = this.#index(step, target);
    return { get: () => readIndex(target, index), set: (value) => writeIndex(target, index, value) };
  }

  #variable(name: string, self: unknown): unknown {
    if (name === 'this' || name === 'root') return name === 'this' ? self : this.root;
    if (this.#assigned.has(name)) return this.#assigned.get(name);
    const { variables = {} } = this.context;
    return Object.hasOwn(variables, name) ? variables[name] : undefined;
  }

  #call({ name, args, position }: NodeOf<'function' | 'new'>, self: unknown): unknown {
    const callee = checkValue(this.#variable(name, self));
    if (typeof callee !== 'function')
      throw new Problem(`There is no function '#${name}'.${this.#suggestVariable(name)}`);
    const values = this.#values(args, self, position).map(exposed);
    return attempt(`The function '#${name}'`, () => callee(...values));
  }

  #construct({ name, args, position }: NodeOf<'function' | 'new'>, self: unknown): unknown {
    const type = checkValue(this.#type(name));
    const values = this.#values(args, self, position).map(exposed);
    if (type instanceof JavaType && type.create) return type.create(...values);
    if (typeof type !== 'function') throw new Problem(`'${name}' has no constructor.`);
    return attempt(`The constructor of '${name}'`, () => Reflect.construct(type, values));
  }

  #type(name: string): unknown {
    const { classPath, beans } = this.context;
    const type =
      javaType(name, () => beans?.getBean('systemProperties')) ??
      (classPath ? classPath.loadClassSync(name) : builtInClass(name));
    if (type !== undefined) return type;
    throw new Problem(`No built-in class is named '${name}'. Pass 'classPath' to reach your own.`);
  }

  #nullTarget(step: Step, start: Node | undefined): Problem {
    const what = 'name' in step ? `The ${step.kind} '${step.name}'` : 'An element';
    const isUnset = start?.kind === 'variable' && this.#variable(start.name, null) === undefined;
    const why = isUnset
      ? `There is no variable '#${start.name}'.${this.#suggestVariable(start.name)}`
      : "If null is to be expected, write '?.'.";
    return new Problem(`${what} cannot be reached on null. ${why}`);
  }

  #suggestVariable(name: string): string {
    return didYouMean(name, Object.keys(this.context.variables ?? {}));
  }
}

function unary(operator: '+' | '-' | '!', value: unknown): unknown {
  if (operator === '!') return !toBoolean(value);
  if (!isNumeric(value)) throw new Problem(`Expected a number, but found ${describe(value)}.`);
  return operator === '+' || value === 0 ? value : -value;
}

function emptyArray(typeName: string, length: number): unknown[] {
  if (length < 0) throw new Problem('An array cannot have a negative length.');
  checkSize(length);
  const initial = typeName === 'boolean' ? false : /^(int|long|short|byte|double|float)$/.test(typeName) ? 0 : null;
  return Array.from({ length }, () => initial);
}
