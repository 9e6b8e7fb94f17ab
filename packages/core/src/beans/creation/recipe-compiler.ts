import type { Step } from '../scheduling/creation.js';
import { creationFailure } from '../scheduling/failures.js';
import { ABANDONED, asyncBeanError, isPending } from '../scheduling/scheduler.js';
import type { Ingredient, Instruction, Recipe } from './recipe.js';

export type Maker = () => unknown;

/** A step of one bean's creation, and the step of another's that needs the bean. */
interface Site {
  readonly recipe: Recipe;
  readonly step: Step;
  readonly within: Site | undefined;
}

/** Past this many statements, a prototype's own function is called rather than written out again. */
const MOST_STATEMENTS = 64;

/**
 * Turns a recipe into a function, which makes a whole tree of prototypes as hand-written code would. For a bean with a
 * prototype, a singleton and a setter, the source is:
 *
 *     let at = 0;
 *     try {
 *       at = 0; const r0 = new c0();
 *       at = 1; const r1 = new c1(r0, c2);
 *       at = 2; const r2 = r1[c3](c4); if (r2 !== undefined) settled(sites[2], r2, r1);
 *       return r1;
 *     } catch (error) { throw failure(sites[at], error); }
 *
 * Every class, name and value is passed in as a constant `cN`: the source holds nothing but this file's own text.
 */
export function compileRecipe(recipe: Recipe, makerOf: (recipe: Recipe) => Maker): Maker {
  const constants: unknown[] = [];
  const sites: Site[] = [];
  const body: string[] = [];
  const constant = (value: unknown): string => `c${constants.push(value) - 1}`;

  /** Writes the statements that make a bean, and gives the variable that holds it. */
  function write(recipe: Recipe, within: Site | undefined): string {
    const results: string[] = [];
    let bean = '';
    const expression = (ingredient: Ingredient): string => {
      if ('constant' in ingredient) return constant(ingredient.constant);
      return 'resultOf' in ingredient
        ? results[ingredient.resultOf]!
        : `[${ingredient.elements.map(expression).join(', ')}]`;
    };
    const action = (instruction: Instruction): string => {
      const values = instruction.values.map(expression).join(', ');
      switch (instruction.kind) {
        case 'make':
          return `${constant(makerOf(instruction.recipe))}()`;
        case 'construct':
          return `new ${constant(instruction.beanClass)}(${values})`;
        case 'assign':
          return `${bean}[${constant(instruction.key)}] = ${values}`;
        case 'callMethod':
          return `${bean}[${constant(instruction.key)}](${values})`;
        case 'callFunction':
          return `${constant(instruction.call)}(${bean}, ${values})`;
      }
    };
    for (const instruction of recipe.instructions) {
      const site = { recipe, step: instruction.step, within };
      if (instruction.kind === 'make' && sites.length < MOST_STATEMENTS) {
        results.push(write(instruction.recipe, site));
        continue;
      }
      const at = sites.push(site) - 1;
      results.push(`r${at}`);
      body.push(`at = ${at}; const r${at} = ${action(instruction)};`);
      if (instruction.kind === 'construct') bean = `r${at}`;
      if (instruction.kind === 'callMethod' || instruction.kind === 'callFunction')
        body.push(`if (r${at} !== undefined) settled(sites[${at}], r${at}, ${bean});`);
    }
    return bean;
  }

  const bean = write(recipe, undefined);
  const source = `'use strict';
    const [${constants.map((_, index) => `c${index}`).join(', ')}] = constants;
    return function make${++generated}() {
      let at = 0;
      try { ${body.join('\n')} return ${bean}; } catch (error) { throw failure(sites[at], error); }
    };`;
  try {
    return new Function('constants', 'sites', 'failure', 'settled', source)(
      constants,
      sites,
      failure,
      settled,
    ) as Maker;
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
  const sites = instructions.map(({ step }): Site => ({ recipe, step, within: undefined }));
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
        else if (instruction.kind === 'callFunction') settled(sites[at]!, instruction.call(bean, ...values), bean);
        else if (instruction.kind === 'assign') bean[instruction.key] = values[0];
        else settled(sites[at]!, Reflect.apply(bean[instruction.key] as Maker, bean, values), bean);
      }
      return bean;
    } catch (error) {
      throw failure(sites[at]!, error);
    }
  };
}

/** Makes a repeated creation fail as a first one would. */
function failure({ recipe, step, within }: Site, error: unknown): unknown {
  if (cannotWait.has(error as object)) return error;
  const explained = creationFailure(recipe.bean, step, error);
  return within ? failure(within, explained) : explained;
}

function settled({ recipe }: Site, result: unknown, bean: unknown): void {
  if (!isPending(result, bean)) return;
  result.then(undefined, (error) => recipe.logger.warn(ABANDONED, error));
  const error = asyncBeanError(recipe.bean);
  cannotWait.add(error);
  throw error;
}

/** These reach the caller as they are. */
const cannotWait = new WeakSet<object>();
