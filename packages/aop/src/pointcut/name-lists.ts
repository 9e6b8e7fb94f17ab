/** Names as a setter takes them: a list, or one text with commas. More may follow, as with Spring's varargs. */
export type Names = string | readonly string[];

export function listOf(names: Names, more: readonly string[] = []): string[] {
  const all = [...(typeof names === 'string' ? names.split(',') : names), ...more];
  return all.map((name) => name.trim()).filter(Boolean);
}
