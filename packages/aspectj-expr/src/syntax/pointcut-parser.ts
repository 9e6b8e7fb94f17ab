import { parseList, parseOperators, parseParenthesized } from './combinators.js';
import { Lexer } from './lexer.js';
import { parseMethodPattern } from './method-pattern-parser.js';
import { hasWildcard, isAnyType, isPlainName, type NamePattern, type PointcutNode } from './syntax-tree.js';
import { checkedName, parseName, parseType } from './type-pattern-parser.js';

export const DESIGNATORS = 'execution within this target args bean @annotation @within @target @args'.split(' ');

const UNSUPPORTED_DESIGNATORS = new Set(
  `call get set handler initialization preinitialization staticinitialization adviceexecution
   withincode cflow cflowbelow if lock unlock @this @withincode`.split(/\s+/),
);

const BEAN_NAME = /"[^"]+"|[^\s()"]+/y;

/** Settings of `parsePointcut`. */
export interface ParseOptions {
  /** Hears of what is tolerated but probably not meant: a surplus `)` at the end. */
  readonly onWarning?: (message: string) => void;
}

/** Parses a pointcut expression, or throws `PointcutSyntaxException`. Names are not looked up. */
export function parsePointcut(expression: string, { onWarning }: ParseOptions = {}): PointcutNode {
  const lexer = new Lexer(expression);
  const pointcut = parseExpression(lexer);
  const afterPointcut = lexer.peek();
  while (lexer.accept(')'));
  if (lexer.peek().kind !== 'end') {
    lexer.moveTo(afterPointcut.position);
    const hint = /^(and|or)$/i.test(afterPointcut.text) ? " 'and', 'or' and 'not' are written in lower case." : '';
    lexer.unexpected("'&&', '||' or the end of the expression", hint);
  }
  if (afterPointcut.kind !== 'end') onWarning?.(`The pointcut '${expression.trim()}' ends with a surplus ')'.`);
  return pointcut;
}

function parseExpression(lexer: Lexer): PointcutNode {
  return parseOperators(lexer, () => parseOperand(lexer));
}

function parseOperand(lexer: Lexer): PointcutNode {
  if (lexer.accept('!', 'not')) return { kind: 'not', operand: lexer.nested(() => parseOperand(lexer)) };
  return lexer.at('(') ? parseParenthesized(lexer, () => parseExpression(lexer)) : parseDesignator(lexer);
}

function parseDesignator(lexer: Lexer): PointcutNode {
  const { position } = lexer.peek();
  const prefix = lexer.accept('@') ? '@' : '';
  const word = lexer.word('a pointcut, such as execution(...)');
  const kind = prefix + word.text;
  switch (kind) {
    case 'execution':
      return { kind, method: parseParenthesized(lexer, () => parseMethodPattern(lexer)) };
    case 'within':
      return { kind, type: parseParenthesized(lexer, () => parseType(lexer)) };
    case 'this':
    case 'target':
      return { kind, operand: parseParenthesized(lexer, () => parseExactType(lexer, kind)) };
    case '@annotation':
    case '@within':
    case '@target':
      return { kind, operand: parseParenthesized(lexer, () => parseAnnotationName(lexer, kind)) };
    case 'args':
      return { kind, operands: parseArguments(lexer, kind, () => parseArgumentType(lexer)) };
    case '@args':
      return { kind, operands: parseArguments(lexer, kind, () => parseAnnotationName(lexer, kind)) };
    case 'bean':
      return { kind, pattern: parseParenthesized(lexer, () => parseBeanName(lexer)) };
  }
  const supported = `The designators are ${DESIGNATORS.join(', ')}.`;
  if (UNSUPPORTED_DESIGNATORS.has(kind))
    lexer.fail(`The designator '${kind}' is not supported. ${supported}`, position);
  if (prefix || hasWildcard(kind)) lexer.fail(`'${kind}' is not a designator. ${supported}`, position);
  const { name } = checkedName(lexer, word);
  if (!lexer.at('(')) lexer.unexpected("'('", ` A named pointcut is written ${name}().`);
  return { kind: 'reference', name, operands: parseReferenceOperands(lexer, name, position), position };
}

/** Quotes let a name hold spaces and parentheses. */
function parseBeanName(lexer: Lexer): string {
  return lexer.raw(BEAN_NAME).replaceAll('"', '') || lexer.unexpected("a bean's name");
}

/** A misspelt designator reads as a reference, and then its operands make no sense: say so, not just where. */
function parseReferenceOperands(lexer: Lexer, name: string, position: number): NamePattern[] {
  return parseList(lexer, () => {
    const operand = parseName(lexer, "a type or a parameter's name");
    if ((lexer.at(',') || lexer.at(')')) && (isAnyType(operand) || !hasWildcard(operand.name))) return operand;
    if (lexer.peek().kind === 'end') lexer.unexpected("')'");
    return lexer.fail(
      `'${name}' is not a designator, and a named pointcut takes only types and parameters' names. ` +
        `The designators are ${DESIGNATORS.join(', ')}.`,
      position,
    );
  });
}

function parseArguments(lexer: Lexer, designator: string, parseOne: () => NamePattern): (NamePattern | '..')[] {
  let hasGap = false;
  return parseList(lexer, () => {
    if (!lexer.at('..')) return parseOne();
    if (hasGap) lexer.fail(`${designator}() takes '..' at most once.`);
    hasGap = lexer.accept('..');
    return '..';
  });
}

/** A rest parameter is one array, so `int...` is `int[]`. */
function parseArgumentType(lexer: Lexer): NamePattern {
  const type = parseExactType(lexer, 'args');
  return !isAnyType(type) && lexer.accept('...') ? { ...type, dimensions: type.dimensions + 1 } : type;
}

/** These designators test values, so they take one type, as `instanceof` does, and no pattern. */
function parseExactType(lexer: Lexer, designator: string): NamePattern {
  const { position } = lexer.peek();
  const type = parseType(lexer);
  if (type.kind !== 'name' || (hasWildcard(type.name) && !isAnyType(type))) {
    const alternative = designator === 'args' ? 'execution' : 'within';
    return lexer.fail(`${designator}() takes a type's exact name. For a pattern, use ${alternative}().`, position);
  }
  if (designator !== 'args' && type.typeArguments.length > 0) {
    lexer.fail(`${designator}() takes no type arguments.`, position);
  }
  return type;
}

function parseAnnotationName(lexer: Lexer, designator: string): NamePattern {
  const name = parseName(lexer, "an annotation's name");
  if (isPlainName(name) && (!hasWildcard(name.name) || (designator === '@args' && isAnyType(name)))) return name;
  return lexer.fail(`${designator}() takes an annotation's exact name.`, name.position);
}
