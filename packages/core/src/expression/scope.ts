import type { ClassPath } from '../reflect/class-path.js';
import { builtInClass } from '../reflect/class-path/type-names.js';
import { didYouMean } from '../support/suggestion.js';
import type { ArgumentConverter } from './arguments.js';
import { Problem } from './errors.js';
import { javaType } from './java-types.js';
import { attempt } from './members.js';

/** What an expression sees besides its root object. */
export interface EvaluationContext {
  /** Each is `#name`; a function is called as `#name(…)`. */
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  /** Answers `@name` and `&name`. An application context fits. */
  readonly beans?: { getBean(name: string): unknown } | undefined;
  /** Finds the classes of `T(…)` and `new`. Without it, only the built-in ones are known. */
  readonly classPath?: ClassPath | undefined;
  /** Converts the arguments of methods and constructors to the declared types. Without it they pass as they are. */
  readonly conversionService?: ArgumentConverter | undefined;
}

/** Evaluation is a generator, so that it can wait for a bean in mid-course. It yields only what its container does. */
export type Work<T = unknown> = Generator<unknown, T, unknown>;

/** The factory whose definition holds the expression. */
export interface Container {
  containsBean(name: string): boolean;
  beanNames(): Iterable<string>;
  bean(name: string): Work;
  importClass(name: string): Work<void>;
}

/** The root of an expression in a bean definition: its properties are the beans. */
export class BeanRoot {
  readonly #container: Container;

  constructor(container: Container) {
    this.#container = container;
  }

  *property(name: string): Work {
    if (this.#container.containsBean(name)) return yield* this.#container.bean(name);
    const suggestion = didYouMean(name, this.#container.beanNames());
    throw new Problem(`No bean is named '${name}'.${suggestion || ' For text, use quotes.'}`);
  }

  /** Spring's ways to a bean that may not exist. */
  *call(method: string, beanName: string): Work {
    const exists = this.#container.containsBean(beanName);
    if (method === 'containsObject') return exists;
    if (method === 'getObject') return exists ? yield* this.#container.bean(beanName) : null;
    throw new Problem(`There is no function '${method}'. Call a method of a bean: beanName.${method}(…).`);
  }
}

/** What the names in one run of an expression stand for. */
export class Scope {
  /** Assigned variables last for this run, so that runs share nothing. */
  readonly #assigned = new Map<string, unknown>();

  constructor(
    readonly root: unknown,
    readonly context: EvaluationContext,
    private readonly container?: Container,
  ) {}

  variable(name: string, self: unknown): unknown {
    if (name === 'this' || name === 'root') return name === 'this' ? self : this.root;
    if (this.#assigned.has(name)) return this.#assigned.get(name);
    const { variables = {} } = this.context;
    return Object.hasOwn(variables, name) ? variables[name] : undefined;
  }

  assign(name: string, value: unknown): void {
    this.#assigned.set(name, value);
  }

  suggestVariable(name: string): string {
    return didYouMean(name, Object.keys(this.context.variables ?? {}));
  }

  *bean(name: string): Work {
    if (this.container) return yield* this.container.bean(name);
    const { beans } = this.context;
    if (!beans) throw new Problem(`There are no beans here. Pass 'beans' to reach '${name}'.`);
    return attempt(`Looking up '${name}'`, () => beans.getBean(name));
  }

  *type(name: string): Work {
    const { classPath, beans } = this.context;
    const java = javaType(name, () => beans?.getBean('systemProperties'));
    if (java) return java;
    if (this.container) yield* this.container.importClass(name);
    const type = classPath ? attempt(`T(${name})`, () => classPath.loadClassSync(name)) : builtInClass(name);
    if (type !== undefined) return type;
    throw new Problem(`No built-in class is named '${name}'. Pass 'classPath' to reach your own.`);
  }
}
