import { parseList } from './combinators.js';
import type { Lexer, Token } from './lexer.js';
import {
  type MethodPattern,
  MODIFIERS,
  namePattern,
  type ParameterPattern,
  type TypePattern,
  withoutModule,
} from './syntax-tree.js';
import {
  annotated,
  checkedName,
  parseAnnotations,
  parseNameSuffixes,
  parseType,
  parseTypeGroup,
} from './type-pattern-parser.js';

const FORM = " A method pattern is a return type, a name and parameters, as in '* shop.Cart.add*(..)'.";

/** `annotations? modifiers? returnType declaringType.? name(parameters)` */
export function parseMethodPattern(lexer: Lexer): MethodPattern {
  const annotations = parseAnnotations(lexer);
  const modifiers = parseModifiers(lexer);
  if (lexer.at(')')) lexer.unexpected('a return type', FORM);
  const returnType = parseType(lexer);
  refuseMissingReturnType(lexer, returnType);
  const { declaringType, name } = parseQualifiedMethodName(lexer);
  if (!lexer.at('(')) lexer.unexpected("'(' and the parameters", FORM);
  const parameters = parseList(lexer, () => parseParameter(lexer));
  if (lexer.at('throws')) {
    lexer.fail("'throws' is not supported, since TypeScript methods declare no exceptions. Use after-throwing advice.");
  }
  return { annotations, modifiers, returnType, declaringType, name, parameters };
}

function parseModifiers(lexer: Lexer): MethodPattern['modifiers'] {
  const modifiers: MethodPattern['modifiers'][number][] = [];
  for (;;) {
    const { position } = lexer.peek();
    const negated = lexer.accept('!', 'not');
    const modifier = MODIFIERS.find((candidate) => lexer.accept(candidate));
    if (!modifier) {
      lexer.moveTo(position);
      return modifiers;
    }
    modifiers.push({ negated, modifier });
  }
}

/** The commonest slip: in `execution(get*(..))`, what was read as the return type is the method's name. */
function refuseMissingReturnType(lexer: Lexer, returnType: TypePattern): void {
  const { position } = lexer.peek();
  if (returnType.kind !== 'name' || !lexer.accept('(')) return;
  const looksLikeParameters = lexer.at('..') || lexer.at(')') || /\S/.test(lexer.text[position - 1]!);
  lexer.moveTo(position);
  if (!looksLikeParameters || !isLastGroup(lexer)) return;
  if (/(^|\.)new$/.test(returnType.name)) {
    lexer.fail('Constructors cannot be advised: only the execution of methods can.', returnType.position);
  }
  lexer.fail(`The return type is missing.${FORM}`, returnType.position);
}

/** Whether the parenthesis ahead is followed by no `.name`, and so cannot be a declaring type. */
function isLastGroup(lexer: Lexer): boolean {
  const { position } = lexer.peek();
  let depth = 0;
  do {
    const { text } = lexer.take();
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
  } while (depth > 0 && lexer.peek().kind !== 'end');
  const isLast = !lexer.peek().text.startsWith('.');
  lexer.moveTo(position);
  return isLast;
}

function parseQualifiedMethodName(lexer: Lexer): Pick<MethodPattern, 'declaringType' | 'name'> {
  const annotations = parseAnnotations(lexer);
  if (lexer.at('(')) {
    const declaringType = annotated(annotations, parseTypeGroup(lexer));
    return { declaringType, name: parseNameAfterType(lexer) };
  }
  if (lexer.peek().kind !== 'word') lexer.unexpected("a method's name", FORM);
  const word = lexer.take();
  if (['<', '+', '['].includes(lexer.peek().text) || lexer.peek().text.startsWith('.')) {
    const declaringType = annotated(annotations, parseNameSuffixes(lexer, checkedName(lexer, word)));
    return { declaringType, name: parseNameAfterType(lexer) };
  }
  const { type, name } = splitAtLastDot(lexer, word);
  if (!type && annotations.length > 0) lexer.fail("A method's annotations come before its return type.", word.position);
  return { declaringType: type && annotated(annotations, type), name };
}

function splitAtLastDot(lexer: Lexer, word: Token): { type?: TypePattern; name: string } {
  const { name: text } = checkedName(lexer, word);
  if (!withoutModule(text).includes('.')) {
    if (text.includes('#')) lexer.unexpected("'.' and a method's name");
    return { name: text };
  }
  const dot = text.lastIndexOf('.');
  const typeEnd = text[dot - 1] === '.' ? dot + 1 : dot;
  return { type: namePattern(text.slice(0, typeEnd), word.position), name: text.slice(dot + 1) };
}

function parseNameAfterType(lexer: Lexer): string {
  const { text, position } = lexer.peek();
  if (!text.startsWith('.') || text.startsWith('..')) lexer.unexpected("'.' and a method's name");
  lexer.moveTo(position + 1);
  if (/[.#]/.test(lexer.peek().text)) lexer.unexpected("a method's name");
  return lexer.word("a method's name").text;
}

function parseParameter(lexer: Lexer): ParameterPattern | '..' {
  if (lexer.accept('..')) return '..';
  const { position } = lexer.peek();
  let annotations = parseAnnotations(lexer);
  // Annotations are the parameter's own only before a parenthesis; otherwise they are its type's.
  if (!lexer.at('(')) {
    annotations = [];
    lexer.moveTo(position);
  }
  const type = parseType(lexer);
  const rest = lexer.accept('...');
  if (rest && lexer.at(',')) lexer.fail('A rest parameter must be the last.');
  return { annotations, type, rest };
}
