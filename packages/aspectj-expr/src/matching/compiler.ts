import { MissingTypeException, PointcutException } from '../errors.js';
import { MAX_NESTING } from '../syntax/lexer.js';
import { DESIGNATORS, type ParseOptions, parsePointcut } from '../syntax/pointcut-parser.js';
import { printPointcut } from '../syntax/printer.js';
import type { NamePattern, PointcutNode, PointcutReference } from '../syntax/syntax-tree.js';
import { compileAnnotatedArgs, compileArgs } from './arguments.js';
import { compileAnnotated, compileBean, compileTarget, compileThis, compileWithin } from './designators.js';
import { compileExecution } from './execution.js';
import { type Match, matchAll, matchAny, type Matcher, matchNot } from './match.js';
import { NameResolver } from './name-resolver.js';
import { Operands, type Parameter, parameterOf } from './operands.js';
import type { Formal, MethodInfo, Scope, Subject } from './type-model.js';
import { compileType } from './type-patterns.js';

/** Named pointcuts are expanded where they are used, so a few short ones could otherwise grow without bound. */
const MAX_EXPANDED_LENGTH = 1_000_000;
const MAX_EXPANDED_NESTING = 5 * MAX_NESTING;

/** An expression with its names resolved. */
export interface CompiledPointcut {
  /** Whether it has a `bean()`. If not, one answer serves all subjects of a class. */
  readonly usesBeanNames: boolean;
  /** False if no method of the subject can match. It never looks at a method, so ask it first. */
  couldMatch(subject: Subject): boolean;
  /** Undefined if no call of the method matches. */
  match(subject: Subject, method: MethodInfo): Match | undefined;
}

/** Settings of `compilePointcut`. */
export interface CompileOptions extends ParseOptions {
  /** What the expression must bind, each exactly once. */
  readonly parameters?: readonly Formal[];
}

/** Parses an expression and resolves its names, or throws `PointcutException`. */
export function compilePointcut(expression: string, scope: Scope, options: CompileOptions = {}): CompiledPointcut {
  const names = new NameResolver(expression, scope);
  const parameters = (options.parameters ?? []).map((formal) => [formal.name, parameterOf(formal, names)] as const);
  const expansion: Expansion = { path: [], length: 0, depth: 0, usesBeanNames: false, onWarning: options.onWarning };
  const matcher = new ExpressionCompiler(names, new Map(parameters), expansion).compile();
  return {
    usesBeanNames: expansion.usesBeanNames,
    couldMatch: (subject) => verdictOf(matcher, subject) !== false,
    match: (subject, method) => matcher.matchMethod(subject, method),
  };
}

/** What an expression shares with the named pointcuts inside it. */
interface Expansion extends ParseOptions {
  /** The named pointcuts being expanded, outermost first. */
  readonly path: string[];
  length: number;
  depth: number;
  usesBeanNames: boolean;
}

class ExpressionCompiler {
  readonly #operands: Operands;

  constructor(
    private readonly names: NameResolver,
    parameters: ReadonlyMap<string, Parameter>,
    private readonly expansion: Expansion,
  ) {
    this.#operands = new Operands(names, parameters);
  }

  compile(): Matcher {
    const { names, expansion } = this;
    expansion.length += names.expression.length;
    if (expansion.length > MAX_EXPANDED_LENGTH) {
      names.fail(`With its named pointcuts expanded, the expression is longer than ${MAX_EXPANDED_LENGTH} characters.`);
    }
    const matcher = this.#node(parsePointcut(names.expression, expansion));
    const [unused] = this.#operands.unused;
    if (unused === undefined) return matcher;
    return names.fail(`The parameter '${unused}' is not bound. Bind it, as in args(${unused}), or remove it.`);
  }

  #node(node: PointcutNode): Matcher {
    if (++this.expansion.depth > MAX_EXPANDED_NESTING) {
      this.names.fail(`With its named pointcuts expanded, the expression is over ${MAX_EXPANDED_NESTING} levels deep.`);
    }
    const matcher = this.#matcherOf(node);
    this.expansion.depth--;
    const twice = matcher.binds.find((name, index) => matcher.binds.indexOf(name) < index);
    if (twice !== undefined) this.#failAt(twice, `The parameter '${twice}' is bound twice.`);
    return matcher;
  }

  #matcherOf(node: PointcutNode): Matcher {
    const { names } = this;
    const resolve = (operand: NamePattern): Parameter => this.#operands.resolve(operand);
    switch (node.kind) {
      case 'and':
        return allOf(node.operands.map((operand) => this.#node(operand)));
      case 'or':
        return this.#alternatives(node.operands);
      case 'not':
        return this.#negation(node.operand);
      case 'execution':
        return compileExecution(node.method, names);
      case 'within':
        return compileWithin(compileType(node.type, names));
      case 'this':
        return compileThis(resolve(node.operand).asValue());
      case 'target':
        return compileTarget(resolve(node.operand).asValue());
      case 'args':
        return compileArgs(node.operands.map((it) => (it === '..' ? it : resolve(it).asValue())));
      case '@args':
        return compileAnnotatedArgs(
          node.operands.map((it) => (it === '..' ? it : resolve(it).asAnnotation())),
          names.scope,
        );
      case 'bean':
        this.expansion.usesBeanNames = true;
        return compileBean(node.pattern);
      case 'reference':
        return this.#reference(node);
      default:
        return compileAnnotated(node.kind, resolve(node.operand).asAnnotation());
    }
  }

  #alternatives(nodes: readonly PointcutNode[]): Matcher {
    const matchers = nodes.map((node) => this.#node(node));
    const binds = [...new Set(matchers.flatMap((matcher) => matcher.binds))];
    for (const name of binds) {
      const lacking = nodes.find((_node, index) => !matchers[index]!.binds.includes(name));
      if (lacking) this.#failAt(name, `Each side of '||' must bind '${name}', but ${printPointcut(lacking)} does not.`);
    }
    return {
      binds,
      matchClass: (subject) => combineVerdicts(matchers, subject, true),
      matchMethod: (subject, method) => matchAny(matchers, (matcher) => matcher.matchMethod(subject, method)),
    };
  }

  #negation(node: PointcutNode): Matcher {
    const matcher = this.#node(node);
    const [name] = matcher.binds;
    if (name !== undefined) this.#failAt(name, `The parameter '${name}' cannot be bound under '!'.`);
    return {
      binds: [],
      matchClass(subject) {
        const verdict = matcher.matchClass(subject);
        return verdict === undefined ? undefined : !verdict;
      },
      matchMethod: (subject, method) => matchNot(matcher.matchMethod(subject, method)),
    };
  }

  #reference({ name, operands, position }: PointcutReference): Matcher {
    const { names, expansion } = this;
    const pointcut = names.scope.findPointcut?.(name);
    if (!pointcut) {
      const suggestion = names.suggest('pointcut', name) || ` The designators are ${DESIGNATORS.join(', ')}.`;
      return names.fail(`'${name}' is neither a designator nor a named pointcut.${suggestion}`, position);
    }
    if (expansion.path.includes(pointcut.name)) {
      names.fail(`The pointcut refers to itself: ${[...expansion.path, pointcut.name].join(' → ')}.`, position);
    }
    if (operands.length !== pointcut.parameters.length) {
      const declared = pointcut.parameters.map((formal) => formal.name).join(', ');
      names.fail(
        `The pointcut is declared as ${name}(${declared}), but is given ${operands.length} operands.`,
        position,
      );
    }
    const inner = new NameResolver(pointcut.expression, pointcut.scope);
    const parameters = pointcut.parameters.map(
      (formal, index) => [formal.name, parameterOf(formal, inner, this.#operands.resolve(operands[index]!))] as const,
    );
    expansion.path.push(pointcut.name);
    try {
      return new ExpressionCompiler(inner, new Map(parameters), expansion).compile();
    } catch (error) {
      // Only the outermost use is added to the message, so that its length does not grow with the depth.
      if (!(error instanceof PointcutException) || expansion.path.length > 1 || error.expression === names.expression)
        throw error;
      const problem = `${error.message}\nThat is reached through '${name}' in:`;
      throw new PointcutException(problem, names.expression, position ?? 0, { cause: error });
    } finally {
      expansion.path.pop();
    }
  }

  #failAt(parameter: string, problem: string): never {
    return this.names.fail(problem, Math.max(0, this.names.expression.lastIndexOf(parameter)));
  }
}

function allOf(matchers: readonly Matcher[]): Matcher {
  return {
    binds: matchers.flatMap((matcher) => matcher.binds),
    matchClass: (subject) => combineVerdicts(matchers, subject, false),
    matchMethod: (subject, method) => matchAll(matchers, (matcher) => matcher.matchMethod(subject, method)),
  };
}

/** One operand with the `decisive` verdict settles the whole: false for `&&`, true for `||`. */
function combineVerdicts(matchers: readonly Matcher[], subject: Subject, decisive: boolean): boolean | undefined {
  let combined: boolean | undefined = !decisive;
  for (const matcher of matchers) {
    const verdict = verdictOf(matcher, subject);
    if (verdict === decisive) return decisive;
    if (verdict === undefined) combined = undefined;
  }
  return combined;
}

/** What is missing for the class may not be needed for any of its methods. */
function verdictOf(matcher: Matcher, subject: Subject): boolean | undefined {
  try {
    return matcher.matchClass(subject);
  } catch (error) {
    if (error instanceof MissingTypeException) return undefined;
    throw error;
  }
}
