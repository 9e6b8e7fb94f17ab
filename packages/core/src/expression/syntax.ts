export type Operator =
  | ('or' | 'and')
  | ('==' | '!=' | '<' | '<=' | '>' | '>=' | 'instanceof' | 'matches' | 'between')
  | ('+' | '-' | '*' | '/' | '%' | '^');

/** Runs of operators and of steps are lists, so a tree is only as deep as its text is nested. */
export type Node = { readonly position: number } & (
  | { readonly kind: 'literal'; readonly value: unknown; readonly integer?: boolean }
  | { readonly kind: 'list'; readonly elements: readonly Node[] }
  | { readonly kind: 'map'; readonly entries: readonly (readonly [key: Node, value: Node])[] }
  | { readonly kind: 'variable' | 'bean' | 'type'; readonly name: string }
  | { readonly kind: 'function' | 'new'; readonly name: string; readonly args: readonly Node[] }
  | { readonly kind: 'array'; readonly name: string; readonly length: Node }
  /** Without a start, the steps begin at `#this`. */
  | { readonly kind: 'path'; readonly start: Node | undefined; readonly steps: readonly Step[] }
  | { readonly kind: 'unary'; readonly operator: '+' | '-' | '!'; readonly operand: Node }
  | { readonly kind: 'operation'; readonly first: Node; readonly rest: readonly Operand[] }
  | { readonly kind: 'ternary'; readonly condition: Node; readonly ifTrue: Node; readonly ifFalse: Node }
  | { readonly kind: 'elvis'; readonly value: Node; readonly fallback: Node }
  | { readonly kind: 'assignment'; readonly target: Node; readonly value: Node }
  | { readonly kind: 'increment'; readonly target: Node; readonly by: 1 | -1; readonly prefix: boolean }
  | { readonly kind: 'template'; readonly parts: readonly Node[] }
);

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export interface Operand {
  readonly operator: Operator;
  readonly operand: Node;
  readonly position: number;
  /** Both sides are integers in Java's eyes, so that `7 / 2` is 3. */
  readonly integer: boolean;
}

export type Step = { readonly position: number; readonly safe: boolean } & (
  | { readonly kind: 'property'; readonly name: string }
  | { readonly kind: 'method'; readonly name: string; readonly args: readonly Node[] }
  | { readonly kind: 'index'; readonly index: Node }
  | { readonly kind: 'all' | 'first' | 'last' | 'projection'; readonly body: Node }
);

/** The name, if a node is nothing but a name. As the key of a map it stands for itself. */
export function bareName(node: Node): string | undefined {
  const step = node.kind === 'path' && !node.start && node.steps.length === 1 ? node.steps[0] : undefined;
  return step?.kind === 'property' ? step.name : undefined;
}

const INTEGER_MEMBER = /^(size|length|indexOf|lastIndexOf|(int|long)Value|parse(Int|Long)|round|currentTimeMillis)$/;
const INTEGER_TYPE = /^(java\.lang\.)?(Integer|Long|Short|Byte)$/;

/** A JavaScript number does not tell whether it is an `int`, so the text must. Any other number is a `double`. */
export function isInteger(node: Node): boolean {
  if (node.kind === 'literal') return node.integer === true;
  if (node.kind === 'unary') return isInteger(node.operand);
  if (node.kind === 'operation') return node.rest.at(-1)!.integer;
  if (node.kind === 'ternary') return isInteger(node.ifTrue) && isInteger(node.ifFalse);
  if (node.kind === 'new') return INTEGER_TYPE.test(node.name);
  if (node.kind !== 'path') return false;
  const last = node.steps.at(-1)!;
  const owner = node.start?.kind === 'type' && node.steps.length === 1 ? node.start.name : '';
  if (INTEGER_TYPE.test(owner)) return true;
  if (last.kind !== 'method') return false;
  const keepsKind = /^(java\.lang\.)?Math$/.test(owner) && /^(min|max|abs)$/.test(last.name);
  return keepsKind ? last.args.every(isInteger) : INTEGER_MEMBER.test(last.name);
}

/** Literals, and lists and maps of them: all that data may be. */
export function isConstant(node: Node): boolean {
  if (node.kind === 'list') return node.elements.every(isConstant);
  if (node.kind === 'map') return node.entries.flat().every(isConstant);
  if (node.kind === 'unary') return node.operator !== '!' && node.operand.kind === 'literal';
  return node.kind === 'literal';
}
