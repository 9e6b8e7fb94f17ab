import { SpelParseException } from './errors.js';
import { MAX_LENGTH, MAX_TOKENS } from './limits.js';
import { Source } from './source.js';
import { bareName, isConstant, isInteger, type Node, type Operand, type Operator, type Step } from './syntax.js';
import { TokenCursor } from './token-cursor.js';
import { type Token, tokenize } from './tokenizer.js';

/** From the loosest to the tightest. Comparisons and powers do not chain. */
const PRECEDENCE: readonly { readonly operators: readonly Operator[]; readonly chains: boolean }[] = [
  { operators: ['or'], chains: true },
  { operators: ['and'], chains: true },
  { operators: ['==', '!=', '<', '<=', '>', '>=', 'instanceof', 'matches', 'between'], chains: false },
  { operators: ['+', '-'], chains: true },
  { operators: ['*', '/', '%'], chains: true },
  { operators: ['^'], chains: false },
];

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
  ...Object.entries({ div: '/', mod: '%', not: '!', '&&': 'and', '||': 'or' }),
]);
const KEYWORD_VALUES: ReadonlyMap<string, unknown> = new Map(Object.entries({ true: true, false: false, null: null }));
const COLLECTION_STEPS = { '?[': 'all', '^[': 'first', '$[': 'last', '![': 'projection' } as const;

export function parseExpression(source: Source): Node {
  return new Parser(source, tokenize(source, 0)).parse();
}

/** Text with expressions in it. One expression alone keeps its value; anything more is joined as text. */
export function parseTemplate(source: Source, prefix = '#{', suffix = '}'): Node {
  const parts: Node[] = [];
  let count = 0;
  for (let position = 0; position < source.text.length;) {
    const start = source.indexOf(prefix, position);
    const value = source.text.slice(position, start < 0 ? undefined : start);
    if (value !== '') parts.push({ kind: 'literal', value, position });
    if (start < 0) break;

    const tokens = tokenize(source, start + prefix.length, suffix);
    for (const { kind, text } of tokens) count += kind === 'data' ? Math.min(text.length, MAX_LENGTH) : 1;
    if (count > MAX_TOKENS)
      throw source.malformed(`The expressions of this text have more than the limit of ${MAX_TOKENS} tokens.`, start);
    parts.push(new Parser(source, tokens).parse());
    position = tokens.at(-1)!.position + suffix.length;
    if (position > source.text.length) throw source.malformed(`This '${prefix}' has no '${suffix}'.`, start);
  }
  return parts.length === 1 ? parts[0]! : { kind: 'template', parts, position: 0 };
}

class Parser {
  readonly #tokens: TokenCursor;

  constructor(source: Source, tokens: readonly Token[]) {
    this.#tokens = new TokenCursor(source, tokens);
  }

  parse(): Node {
    const node = this.#expression();
    if (this.#tokens.peek().kind !== 'end') throw this.#tokens.expected('an operator or the end');
    return node;
  }

  #expression(): Node {
    return this.#tokens.nested((): Node => {
      const tokens = this.#tokens;
      const left = this.#operation(0);
      const { position } = tokens.peek();
      if (tokens.take('=')) return { kind: 'assignment', target: left, value: this.#expression(), position };
      if (tokens.take('?:')) return { kind: 'elvis', value: left, fallback: this.#expression(), position };
      if (!tokens.take('?')) return left;
      const ifTrue = this.#expression();
      tokens.expect(':');
      return { kind: 'ternary', condition: left, ifTrue, ifFalse: this.#expression(), position };
    });
  }

  #operation(level: number): Node {
    const precedence = PRECEDENCE[level];
    if (!precedence) return this.#unary();
    const first = this.#operation(level + 1);
    const rest: Operand[] = [];
    do {
      const spelt = this.#operator();
      const operator = precedence.operators.find((each) => each === spelt);
      if (!operator) break;
      const { position } = this.#tokens.next();
      const operand = this.#operation(level + 1);
      const integer = (rest.at(-1)?.integer ?? isInteger(first)) && isInteger(operand);
      rest.push({ operator, operand, position, integer });
    } while (precedence.chains);
    return rest.length === 0 ? first : { kind: 'operation', first, rest, position: first.position };
  }

  /** The next token as an operator would be spelt. */
  #operator(): string {
    const { kind, text } = this.#tokens.peek();
    const word = kind === 'name' || kind === 'symbol' ? text.toLowerCase() : '';
    return SYNONYMS.get(word) ?? word;
  }

  #unary(): Node {
    const operator = this.#operator();
    const { position } = this.#tokens.peek();
    const operand = (): Node => {
      this.#tokens.next();
      return this.#tokens.nested(() => this.#unary());
    };
    if (operator === '+' || operator === '-' || operator === '!') {
      return { kind: 'unary', operator, operand: operand(), position };
    }
    if (operator === '++' || operator === '--') {
      return { kind: 'increment', target: operand(), by: operator === '++' ? 1 : -1, prefix: true, position };
    }
    const target = this.#path();
    const by = this.#tokens.take('++') ? 1 : this.#tokens.take('--') ? -1 : 0;
    return by === 0 ? target : { kind: 'increment', target, by, prefix: false, position };
  }

  #path(): Node {
    const tokens = this.#tokens;
    const { position } = tokens.peek();
    const start = this.#start();
    const steps = start ? [] : [this.#step(false, 'a value')];
    while (tokens.at('.') || tokens.at('?.') || tokens.at('[')) {
      const safe = tokens.take('?.');
      if (!safe) tokens.take('.');
      steps.push(this.#step(safe, 'a property or a method'));
    }
    return steps.length === 0 ? start! : { kind: 'path', start, steps, position };
  }

  #step(safe: boolean, expected: string): Step {
    const tokens = this.#tokens;
    const { kind, text, position } = tokens.peek();
    if (tokens.take('[')) return { kind: 'index', index: this.#upTo(']'), safe, position };
    if (kind === 'symbol' && text in COLLECTION_STEPS) {
      tokens.next();
      return { kind: COLLECTION_STEPS[text as keyof typeof COLLECTION_STEPS], body: this.#upTo(']'), safe, position };
    }
    const name = tokens.name(expected);
    if (tokens.at('(')) return { kind: 'method', name, args: this.#arguments(), safe, position };
    return { kind: 'property', name, safe, position };
  }

  /** What a path starts from; nothing if it starts with a step. */
  #start(): Node | undefined {
    const tokens = this.#tokens;
    const { kind, text, position } = tokens.peek();
    if (kind === 'number') return this.#number(tokens.next());
    if (kind === 'string') return { kind: 'literal', value: tokens.next().text, position };
    if (kind === 'data') return this.#constant(tokens.next().text, position);
    if (kind === 'name') return this.#keyword(text, position);
    if (tokens.take('(')) return this.#upTo(')');
    if (tokens.take('{')) return this.#collection(position);
    if (tokens.take('#')) {
      const name = tokens.name('the name of a variable');
      if (tokens.at('(')) return { kind: 'function', name, args: this.#arguments(), position };
      return { kind: 'variable', name, position };
    }
    if (!tokens.take('@') && !tokens.take('&')) return undefined;
    const name = ['string', 'data'].includes(tokens.peek().kind)
      ? tokens.next().text
      : tokens.name('the name of a bean');
    return { kind: 'bean', name: text === '&' ? `&${name}` : name, position };
  }

  #keyword(text: string, position: number): Node | undefined {
    const tokens = this.#tokens;
    const word = text.toLowerCase();
    const isType = text === 'T' && tokens.at('(', 1);
    const isNew = word === 'new' && ['name', 'string'].includes(tokens.peek(1).kind);
    if (!isType && !isNew && !KEYWORD_VALUES.has(word)) return undefined;
    tokens.next();
    if (isNew) return this.#construction(position);
    if (!isType) return { kind: 'literal', value: KEYWORD_VALUES.get(word), position };
    tokens.next();
    const name = this.#typeName();
    tokens.expect(')');
    return { kind: 'type', name, position };
  }

  #construction(position: number): Node {
    const tokens = this.#tokens;
    const name = this.#typeName();
    if (!tokens.take('[')) return { kind: 'new', name, args: this.#arguments(), position };
    if (!tokens.take(']')) return { kind: 'array', name, length: this.#upTo(']'), position };
    tokens.expect('{');
    return { kind: 'list', elements: tokens.listUpTo('}', () => this.#expression()), position };
  }

  /** `shop.my-folder.Order` or `pg#Pool`; in quotes, any name that the class path knows. */
  #typeName(): string {
    const tokens = this.#tokens;
    const { kind, text, position } = tokens.peek();
    // A quoted name is still code, so data must not have a say in it.
    if (kind === 'string' && !tokens.source.holdsData(position, tokens.peek(1).position)) return tokens.next() && text;
    let name = tokens.name('the name of a class');
    while (tokens.at('.') || tokens.at('-') || tokens.at('#')) name += tokens.next().text + tokens.name('a name');
    return name;
  }

  #collection(position: number): Node {
    const tokens = this.#tokens;
    if (tokens.peek().kind === 'data' && tokens.at('}', 1)) {
      const elements = tokens.next();
      return this.#constant(`{${elements.text}${tokens.next().text}`, elements.position);
    }
    if (tokens.take(':')) {
      tokens.expect('}');
      return { kind: 'map', entries: [], position };
    }
    let isMap: boolean | undefined;
    const items = tokens.listUpTo('}', (): [Node, Node] => {
      const item = this.#expression();
      if (!(isMap ??= tokens.at(':'))) return [item, item];
      tokens.expect(':');
      const name = bareName(item);
      return [name === undefined ? item : { kind: 'literal', value: name, position }, this.#expression()];
    });
    if (isMap) return { kind: 'map', entries: items, position };
    return { kind: 'list', elements: items.map(([element]) => element), position };
  }

  #number({ text, position }: Token): Node {
    const digits = /^(0x[\da-f]+|\d+)l?$/i.exec(text)?.[1];
    const value = Number(digits ?? text.replace(/[fd]$/i, ''));
    if (Number.isNaN(value)) throw this.#tokens.source.malformed(`'${text}' is not a number.`, position);
    if (digits === undefined) return { kind: 'literal', value, position };
    return { kind: 'literal', value: Number.isSafeInteger(value) ? value : BigInt(digits), integer: true, position };
  }

  /** Data outside of quotes is read on its own, so that it cannot join the syntax around it. */
  #constant(text: string, position: number): Node {
    if (text.length > MAX_LENGTH)
      throw this.#tokens.source.malformed(
        `A placeholder's value outside of quotes is longer than the limit of ${MAX_LENGTH} characters.`,
        position,
      );
    try {
      const node = parseExpression(new Source(text));
      if (isConstant(node)) return { ...node, position };
    } catch (error) {
      // Its message would show the data.
      if (!(error instanceof SpelParseException)) throw error;
    }
    throw this.#tokens.source.malformed(
      "A placeholder's value is data, and this one is not a literal, such as 42, true or {1, 2}. " +
        "For text, put the placeholder in quotes: '${name}'.",
      position,
    );
  }

  #arguments(): Node[] {
    this.#tokens.expect('(');
    return this.#tokens.listUpTo(')', () => this.#expression());
  }

  #upTo(closing: string): Node {
    const node = this.#expression();
    this.#tokens.expect(closing);
    return node;
  }
}
