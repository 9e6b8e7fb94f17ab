import type * as Yaml from 'yaml';
import { lazyRequire } from '../../reflect/runtime/lazy-require.js';
import { MAX_TREE_DEPTH } from '../flatten.js';
import type { Fail } from './format.js';

/** The parser's time and heap go by tokens, not bytes. A line of `key: value` has seven. */
const MAX_TOKENS = 100_000;
const MAX_MERGED_KEYS = 100_000;

// The parser's own messages may quote the text, so each kind of problem is told in our words.
const PROBLEMS: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces, not tabs.',
  BAD_INDENT: 'The indentation does not line up, or a bracket is not closed.',
  BAD_DQ_ESCAPE: 'A double-quoted value has an unknown escape. Use single quotes for a backslash.',
  BAD_SCALAR_START: 'A value that starts with a reserved character, such as @ or %, needs quotes.',
  BLOCK_AS_IMPLICIT_KEY: "A value that contains ': ' needs quotes, or the next line is indented too far.",
  MULTILINE_IMPLICIT_KEY: "A key lacks its ': ', or the indentation does not line up.",
  MISSING_CHAR: "A closing quote, a bracket, a comma, a '-' or the ': ' after a key is missing.",
  TAG_RESOLVE_FAILED: "A value that starts with '!' needs quotes: tags are not supported.",
  RESOURCE_EXHAUSTION: `The nesting is deeper than the limit of ${MAX_TREE_DEPTH}.`,
};

/** Fed piece by piece, so that deep nesting is refused before the composer recurses into it. */
function readDocuments(yaml: typeof Yaml, text: string, fail: Fail): Yaml.Document.Parsed[] {
  const parser = new yaml.Parser();
  let count = 0;
  function* tokens(): Generator<Yaml.CST.Token> {
    // The lexer does not take a lone CR for a line end.
    for (const lexeme of new yaml.Lexer().lex(text.replaceAll(/\r(?!\n)/g, '\n'))) {
      // Each escape can be a fault of its own.
      count += lexeme.startsWith('"') ? lexeme.split('\\', MAX_TOKENS + 1).length : 1;
      if (count > MAX_TOKENS)
        fail(parser.offset, `The file has more than the limit of ${MAX_TOKENS} tokens. Split it.`);
      yield* parser.next(lexeme);
      if (parser.stack.length > 2 * MAX_TREE_DEPTH) fail(parser.offset, PROBLEMS.RESOURCE_EXHAUSTION!);
    }
    yield* parser.end();
  }
  // The composer makes an Error for each fault, and their stack traces would take seconds.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    // Its check for repeated keys takes quadratic time.
    return [...new yaml.Composer({ uniqueKeys: false }).compose(tokens())];
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** One tree for each document. Values stay text as they are written, so `007`, `1.10` and `no` are not changed. */
export function parseYaml(text: string, fail: Fail): Map<string, unknown>[] {
  const yaml = lazyRequire<typeof Yaml>('yaml');
  const anchors = new Map<string, unknown>();
  let mergedKeys = 0;

  const readNode = (node: Yaml.ParsedNode | null, depth: number): unknown => {
    if (node === null) return null;
    if (depth > MAX_TREE_DEPTH) fail(node.range[0], PROBLEMS.RESOURCE_EXHAUSTION!);
    if (yaml.isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source);
      return fail(node.range[0], "An alias has no anchor before it. A value that starts with '*' needs quotes.");
    }
    let value: unknown;
    if (yaml.isMap(node)) value = readMap(node, depth);
    else if (yaml.isSeq(node)) value = node.items.map((item) => readNode(item, depth + 1));
    else value = node.type === 'PLAIN' && !node.tag && /^(~|null|Null|NULL|)$/.test(node.source) ? null : node.source;
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  };

  const readMap = (node: Yaml.YAMLMap.Parsed, depth: number): Map<string, unknown> => {
    const map = new Map<string, unknown>();
    const merged: unknown[] = [];
    for (const { key, value } of node.items) {
      const offset = (key ?? node).range[0];
      if (!yaml.isScalar(key))
        return fail(offset, "A key must be plain text. A value that starts with '{' needs quotes.");
      if (key.source === '<<' && key.type === 'PLAIN') merged.push(readNode(value, depth + 1));
      else if (map.has(key.source)) fail(offset, `The key '${key.source}' is given twice.`);
      else map.set(key.source, readNode(value, depth + 1));
    }
    for (const base of merged.flat()) {
      if (!(base instanceof Map)) return fail(node.range[0], "'<<' merges mappings only.");
      mergedKeys += base.size;
      if (mergedKeys > MAX_MERGED_KEYS)
        fail(node.range[0], `'<<' merges more than the limit of ${MAX_MERGED_KEYS} keys.`);
      for (const [key, value] of base) if (!map.has(key)) map.set(key, value);
    }
    return map;
  };

  const documents = readDocuments(yaml, text, fail);
  return documents.map(({ contents, errors, warnings }) => {
    const error = errors[0] ?? warnings.find((warning) => warning.code === 'TAG_RESOLVE_FAILED');
    if (error) {
      const line = text.slice(text.lastIndexOf('\n', error.pos[0]) + 1).split('\n', 1)[0]!;
      const hint = line.includes('\u00a0')
        ? ' The line has a no-break space, which YAML does not take for a space.'
        : '';
      fail(error.pos[0], (PROBLEMS[error.code] ?? 'This is not valid YAML. Does a value need quotes?') + hint);
    }
    const tree = readNode(contents, 0) ?? new Map();
    return tree instanceof Map
      ? tree
      : fail(contents!.range[0], "Expected 'key: value' lines, with a space after ':'.");
  });
}
