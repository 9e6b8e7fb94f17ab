const PIECES_PER_CHUNK = 4096;

/** Like `replace` with a global pattern, which keeps all its matches at once: too many for the heap in a large file. */
export function replaceEach(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  let result = '';
  let pieces: string[] = [];
  let done = 0;
  for (const match of text.matchAll(pattern)) {
    pieces.push(text.slice(done, match.index), replace(match));
    done = match.index + match[0].length;
    if (pieces.length < PIECES_PER_CHUNK) continue;
    result += pieces.join('');
    pieces = [];
  }
  return result + pieces.join('') + text.slice(done);
}
