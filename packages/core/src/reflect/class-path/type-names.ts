import { declarations } from '../declarations/registry.js';
import { UNKNOWN } from '../declarations/types.js';
import type { PrimitiveType, Type } from '../type-model.js';

const PRIMITIVES: Readonly<Record<PrimitiveType['name'], string>> = {
  string: 'string String CharSequence char Character',
  number: 'number Number int Integer long Long short Short byte Byte double Double float Float',
  boolean: 'boolean Boolean',
  bigint: 'bigint BigInt BigInteger',
  symbol: 'symbol',
  object: 'object',
  void: 'void Void',
  null: 'null',
  undefined: 'undefined',
  never: 'never',
};

const primitives = new Map(
  Object.entries(PRIMITIVES).flatMap(([name, spellings]) =>
    spellings.split(' ').map((each) => [each, name as PrimitiveType['name']]),
  ),
);

/** Java's classes that a global stands for. */
const JAVA_GLOBALS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Array: 'List ArrayList LinkedList Collection',
    Set: 'HashSet LinkedHashSet TreeSet SortedSet',
    Map: 'HashMap LinkedHashMap TreeMap SortedMap ConcurrentMap ConcurrentHashMap',
    Error: 'Throwable Exception RuntimeException',
    Promise: 'Future CompletableFuture CompletionStage',
    RegExp: 'Pattern',
    URL: 'URI',
  }).flatMap(([name, spellings]) => spellings.split(' ').map((each) => [each, name])),
);

const GLOBAL_INTERFACES = [
  'Iterable',
  'AsyncIterable',
  'Disposable',
  'AsyncDisposable',
  'ReadonlyArray',
  'ReadonlyMap',
  'ReadonlySet',
  'PromiseLike',
  'Record',
];

/** `String` for `java.lang.String`; undefined for any other name with a package. */
function builtInName(name: string): string | undefined {
  const simple = name.replace(/^java\.(lang|math|net|util\.concurrent|util\.regex|util)\./, '');
  return /^\w+$/.test(simple) ? simple : undefined;
}

/** The global class that a name stands for, in Java's spelling or JavaScript's. */
export function builtInClass(name: string): unknown {
  const simple = builtInName(name);
  if (simple === undefined || simple === 'Function') return undefined;
  const wrapper = { string: String, number: Number, boolean: Boolean, bigint: BigInt }[
    primitives.get(simple) as 'string'
  ];
  const value: unknown =
    wrapper ?? (simple === 'Properties' ? Object : Reflect.get(globalThis, JAVA_GLOBALS.get(simple) ?? simple));
  return wrapper ?? (typeof value === 'function' && /^[A-Z]/.test(simple) ? value : undefined);
}

/** The type that a built-in name stands for, in Java's spelling or TypeScript's. */
export function builtInType(name: string, args: readonly Type[]): Type | undefined {
  const simple = builtInName(name);
  if (simple === undefined) return undefined;
  if (primitives.has(simple)) return { kind: 'primitive', name: primitives.get(simple)! };
  if (simple === 'unknown' || simple === 'any') return UNKNOWN;
  if (simple === 'Class') return { kind: 'constructor', instance: args[0] ?? UNKNOWN };
  if (simple === 'Properties') return { kind: 'object', fields: [], indexValue: { kind: 'primitive', name: 'string' } };
  const isGlobal = simple === 'Function' || GLOBAL_INTERFACES.includes(simple) || builtInClass(simple) !== undefined;
  return isGlobal
    ? declarations.resolver.ofSymbol({ kind: 'global', name: JAVA_GLOBALS.get(simple) ?? simple }, args)
    : undefined;
}

export function isPrimitiveName(name: string): boolean {
  return primitives.get(name) !== undefined && /^[a-z]/.test(name);
}

const LONGEST_TYPE_NAME = 2000;

/** Reads `Name`, `Name<A, B>` and `Name[]`. Undefined if it is malformed, or if `find` does not know a name in it. */
export function parseTypeName(
  text: string,
  find: (name: string, args: readonly Type[]) => Type | undefined,
): Type | undefined {
  const tokens =
    text.length > LONGEST_TYPE_NAME
      ? []
      : (text.match(/\[\s*\]|[<>,]|[^<>,[\]]+|./gs) ?? []).map((each) => each.trim()).filter(Boolean);
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());
  const parse = (): Type | undefined => {
    const name = tokens.shift();
    const args: (Type | undefined)[] = [];
    if (take('<')) {
      do args.push(parse());
      while (take(','));
      if (!take('>')) return undefined;
    }
    let type =
      name === undefined || args.includes(undefined) ? undefined : name === '?' ? UNKNOWN : find(name, args as Type[]);
    while (type && take('[]')) type = { kind: 'array', element: type };
    return type;
  };
  const type = parse();
  return tokens.length === 0 ? type : undefined;
}
