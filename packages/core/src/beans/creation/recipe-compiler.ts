import { creationFailure } from '../scheduling/failures.js';
import { ABANDONED, asyncBeanError, isPending } from '../scheduling/scheduler.js';
import type { Ingredient, Instruction, Recipe } from './recipe.js';

export type Maker = () => unknown;

/**
 * Turns a recipe into a function. A function of its own for each bean lets V8 inline a whole tree of prototypes,
 * which shared closures prevent. For a bean with a prototype, a singleton and a setter, the source is:
 *
 *     let at = 0;
 *     try {
 *       at = 0; const r0 = c0();
 *       at = 1; const bean = new c1(r0, c2);
 *       at = 2; settled(bean[c3](c4), bean);
 *       return bean;
 *     } catch (error) { throw failure(at, error); }
 *
 * Every class, name and value is passed in as a constant `cN`: the source holds nothing but this file's own text.
 */
export function compileRecipe(recipe: Recipe, makerOf: (recipe: Recipe) => Maker): Maker {
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `c${constants.push(value) - 1}`;
  const expression = (ingredient: Ingredient): string => {
    if ('constant' in ingredient) return constant(ingredient.constant);
    return 'resultOf' in ingredient ? `r${ingredient.resultOf}` : `[${ingredient.elements.map(expression).join(', ')}]`;
  };
  const statement = (instruction: Instruction, index: number): string => {
    const values = instruction.values.map(expression).join(', ');
    switch (instruction.kind) {
      case 'make':
        return `const r${index} = ${constant(makerOf(instruction.recipe))}();`;
      case 'construct':
        return `const bean = new ${constant(instruction.beanClass)}(${values});`;
      case 'assign':
        return `bean[${constant(instruction.key)}] = ${values};`;
      case 'callMethod':
        return `settled(bean[${constant(instruction.key)}](${values}), bean);`;
      case 'callFunction':
        return `settled(${constant(instruction.call)}(bean, ${values}), bean);`;
    }
  };
  const body = recipe.instructions.map((instruction, index) => `at = ${index}; ${statement(instruction, index)}`);
  const source = `'use strict';
    const [${constants.map((_, index) => `c${index}`).join(', ')}] = constants;
    return function make${++generated}() {
      let at = 0;
      try { ${body.join('\n')} return bean; } catch (error) { throw failure(at, error); }
    };`;
  const { failure, settled } = guardsOf(recipe);
  try {
    return new Function('constants', 'failure', 'settled', source)(constants, failure, settled) as Maker;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    return interpretRecipe(recipe, makerOf);
  }
}

/** V8 shares what it has learnt between functions of the same source, so each gets a number. */
let generated = 0;

/** The same, for a process that forbids generating code. */
function interpretRecipe(recipe: Recipe, makerOf: (recipe: Recipe) => Maker): Maker {
  const { instructions } = recipe;
  const { failure, settled } = guardsOf(recipe);
  const makers = instructions.map((instruction) =>
    instruction.kind === 'make' ? makerOf(instruction.recipe) : undefined,
  );
  const valueOf = (ingredient: Ingredient, results: unknown[]): unknown => {
    if ('constant' in ingredient) return ingredient.constant;
    return 'resultOf' in ingredient
      ? results[ingredient.resultOf]
      : ingredient.elements.map((each) => valueOf(each, results));
  };
  return () => {
    const results: unknown[] = [];
    let bean!: Record<string, unknown>;
    let at = 0;
    try {
      for (; at < instructions.length; at++) {
        const instruction = instructions[at]!;
        const values = instruction.values.map((ingredient) => valueOf(ingredient, results));
        if (instruction.kind === 'make') results[at] = makers[at]!();
        else if (instruction.kind === 'construct') bean = Reflect.construct(instruction.beanClass, values);
        else if (instruction.kind === 'callFunction') settled(instruction.call(bean, ...values), bean);
        else if (instruction.kind === 'assign') bean[instruction.key] = values[0];
        else settled(Reflect.apply(bean[instruction.key] as Maker, bean, values), bean);
      }
      return bean;
    } catch (error) {
      throw failure(at, error);
    }
  };
}

/** What makes a repeated creation fail as a first one would. */
function guardsOf({ bean: identity, instructions, logger }: Recipe): {
  failure(at: number, error: unknown): unknown;
  settled(result: unknown, bean: unknown): void;
} {
  return {
    failure: (at, error) =>
      cannotWait.has(error as object) ? error : creationFailure(identity, instructions[at]!.step, error),
    settled(result, bean) {
      if (result === undefined || !isPending(result, bean)) return;
      result.then(undefined, (error) => logger.warn(ABANDONED, error));
      const error = asyncBeanError(identity);
      cannotWait.add(error);
      throw error;
    },
  };
}

/** These reach the caller as they are. */
const cannotWait = new WeakSet<object>();
