import { parseOperators, parseParenthesized } from './combinators.js';
import { Lexer, type Token } from './lexer.js';
import {
  type AnnotationPattern,
  type NamePattern,
  namePattern,
  type TypePattern,
  withoutModule,
} from './syntax-tree.js';

/** Parses a type pattern that stands alone, such as `shop.service..*+ && !shop..*Test`. */
export function parseTypePattern(text: string): TypePattern {
  const lexer = new Lexer(text);
  const pattern = parseType(lexer);
  if (lexer.peek().kind !== 'end') lexer.unexpected("'&&', '||' or the end of the pattern");
  return pattern;
}

export function parseType(lexer: Lexer): TypePattern {
  return parseOperators(lexer, () => parseTypeOperand(lexer));
}

/** In `!@A shop..*`, the `!` is the annotation's and not the whole pattern's. */
function parseTypeOperand(lexer: Lexer): TypePattern {
  const annotations = parseAnnotations(lexer);
  if (lexer.accept('!', 'not')) {
    return annotated(annotations, { kind: 'not', operand: lexer.nested(() => parseTypeOperand(lexer)) });
  }
  return annotated(annotations, lexer.at('(') ? parseTypeGroup(lexer) : parseName(lexer));
}

export function parseTypeGroup(lexer: Lexer): TypePattern {
  return parseParenthesized(lexer, () => parseType(lexer));
}

export function annotated(annotations: readonly AnnotationPattern[], type: TypePattern): TypePattern {
  return annotations.length === 0 ? type : { kind: 'annotated', annotations, type };
}

/** Any number of `@A`, `!@A` and `@(pattern)`. */
export function parseAnnotations(lexer: Lexer): AnnotationPattern[] {
  const annotations: AnnotationPattern[] = [];
  for (;;) {
    const { position } = lexer.peek();
    const negated = lexer.accept('!', 'not');
    if (!lexer.accept('@')) {
      lexer.moveTo(position);
      return annotations;
    }
    const type = lexer.at('(') ? parseTypeGroup(lexer) : checkedName(lexer, lexer.word("an annotation's name"));
    annotations.push({ negated, type });
  }
}

export function parseName(lexer: Lexer, expected: string = 'a type'): NamePattern {
  return parseNameSuffixes(lexer, checkedName(lexer, lexer.word(expected)));
}

/** What may follow a name: `<arguments>`, `+` and `[]`. */
export function parseNameSuffixes(lexer: Lexer, name: NamePattern): NamePattern {
  const typeArguments: TypePattern[] = [];
  if (lexer.accept('<')) {
    do typeArguments.push(lexer.nested(() => parseTypeArgument(lexer)));
    while (lexer.accept(','));
    lexer.expect('>', "',' or '>'");
  }
  let subtypes = lexer.accept('+');
  let dimensions = 0;
  for (; lexer.accept('['); dimensions++) lexer.expect(']');
  subtypes ||= lexer.accept('+');
  return { ...name, typeArguments, subtypes, dimensions };
}

/** TypeScript has no wildcard types, so Java's `?` and `? extends T` are read as `*` and `T+`. */
function parseTypeArgument(lexer: Lexer): TypePattern {
  const { position } = lexer.peek();
  if (!lexer.accept('?')) return parseType(lexer);
  if (lexer.at('super')) lexer.fail("'? super' is not supported. List the types, joined by '||'.");
  return lexer.accept('extends') ? { ...parseName(lexer), subtypes: true } : namePattern('*', position);
}

export function checkedName(lexer: Lexer, { text, position }: Token): NamePattern {
  const name = withoutModule(text);
  if (name === '' || name.startsWith('.')) lexer.fail(`Expected a name, but found '${text}'.`, position);
  if (name.endsWith('.')) {
    const mend = name.endsWith('..') ? `Write '${text}*' for everything below it.` : 'No space may follow a dot.';
    lexer.fail(`A name cannot end with a dot. ${mend}`, position + text.length - 1);
  }
  return namePattern(text, position);
}
