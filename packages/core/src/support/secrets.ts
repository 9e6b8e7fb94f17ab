const SECRET_NAME =
  /passw(or)?d|passphrase|pwd|secret|token|credential|authorization|(api|access|private|signing)[-_. ]?key/i;
const SECRET_VALUE = /:\/\/[^/\s:@]{0,200}:[^\s@]{1,200}@|(passw(or)?d|pwd|secret|token)\s?=|-----BEGIN |^Bearer /i;

export const MASK = '******';

/** Whether a value must not be shown, judged by the name it goes under and by its own shape. */
export function looksSecret(name: string | undefined, value: string): boolean {
  return SECRET_NAME.test(name ?? '') || SECRET_VALUE.test(value);
}

/** A configured value as it may stand in a message: quoted, shortened, and masked if it looks like a secret. */
export function quoteValue(name: string | undefined, value: string): string {
  if (looksSecret(name, value)) return MASK;
  return `'${value.length > 80 ? `${value.slice(0, 77)}...` : value}'`;
}
