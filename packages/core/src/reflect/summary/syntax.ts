import type * as Oxc from 'oxc-parser';
import { lazyRequire } from '../runtime/lazy-require.js';

let parser: typeof Oxc | undefined;

/** A parsed file. */
export class Syntax {
  readonly program: Oxc.Program;
  /** The first syntax error, if the parser could not recover from it. */
  readonly error: string | undefined;
  readonly isDeclarationFile: boolean;
  private readonly lineStarts = [0];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(end.index + end[0].length);
    this.isDeclarationFile = /\.d\.[cm]?ts$/.test(file);
    parser ??= lazyRequire<typeof Oxc>('oxc-parser');
    const { program, errors } = parser.parseSync(file, text, { sourceType: 'unambiguous', preserveParens: false });
    const fatal = program.body.length === 0 ? errors[0] : undefined;
    this.program = program;
    this.error = fatal && `${fatal.message} (line ${this.lineAt(fatal.labels[0]?.start ?? 0)})`;
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** A node's text, short enough for a message. */
  excerpt({ start, end }: Oxc.Span): string {
    const text = this.text.slice(start, Math.min(end, start + 200)).replaceAll(/\s+/g, ' ');
    return text.length > 60 ? `${text.slice(0, 57)}...` : text;
  }
}

export function childrenOf(node: Oxc.Node): Oxc.Node[] {
  const children: Oxc.Node[] = [];
  for (const key in node) {
    const value = (node as unknown as Record<string, Oxc.Node | (Oxc.Node | null)[] | null>)[key];
    if (typeof value !== 'object' || value === null) continue;
    if (!Array.isArray(value)) {
      if (typeof value.type === 'string') children.push(value);
    } else for (const item of value) if (item) children.push(item);
  }
  return children;
}

/** `a.b.C` for a chain of plain names. */
export function dottedName(node: Oxc.Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'TSQualifiedName':
      return joined(dottedName(node.left), node.right.name);
    case 'MemberExpression':
      return joined(dottedName(node.object), keyName(node.property, node.computed));
    // Compilers write a call of an import as `(0, module.name)()`.
    case 'SequenceExpression':
      return dottedName(node.expressions.at(-1)!);
    default:
      return undefined;
  }
}

function joined(left: string | undefined, right: string | undefined): string | undefined {
  return left === undefined || right === undefined ? undefined : `${left}.${right}`;
}

/** The name of a member or an export, unless it is computed. */
export function keyName(key: Oxc.Node, computed = false): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export function isFunction(node: Oxc.Node | null | undefined): node is Oxc.Function | Oxc.ArrowFunctionExpression {
  return (
    node?.type === 'ArrowFunctionExpression' ||
    node?.type === 'FunctionExpression' ||
    node?.type === 'FunctionDeclaration'
  );
}

/** `true`, or nothing: summaries leave out what is false. */
export function flag(value: unknown): true | undefined {
  return value ? true : undefined;
}

export function nonEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}
