/** HTML or SVG source, as opposed to text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which all that is put in is escaped, unless it is markup already. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(contents[index])).join(''));
}

function sourceOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'number') return String(Math.round(content * 10) / 10);
  if (typeof content === 'string') return content.replaceAll(/[&<>"']/g, (each) => `&#${each.charCodeAt(0)};`);
  return content.map(sourceOf).join('');
}
