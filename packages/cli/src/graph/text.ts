/** What XML cannot hold, or what would break a line or turn it around. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const WIDE = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** One line, in which each character that cannot be shown is spelt as in JavaScript. */
export function printable(text: string): string {
  return text.replaceAll(UNPRINTABLE, (each) => ESCAPES[each] ?? `\\u{${each.codePointAt(0)!.toString(16)}}`);
}

/** Its width in a monospaced font, in characters. */
export function columnsOf(text: string): number {
  return [...text].length + (text.match(WIDE)?.length ?? 0);
}

/** Keeps both ends, since long names tend to differ at one of them. */
export function shorten(text: string, most: number): string {
  const characters = [...text];
  if (characters.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  return `${characters.slice(0, half).join('')}…${characters.slice(-half).join('')}`;
}
