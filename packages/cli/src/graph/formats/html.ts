import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { DARK, LIGHT, type Theme } from '../appearance.js';
import { Markup, markup } from '../drawing/markup.js';
import { colourStyles, SHAPE_STYLES } from '../drawing/styles.js';
import type { PageData } from '../page-data.js';
import { printable } from '../text.js';

/** One file that holds the data, the styles and the script. Its policy lets it load and run nothing else. */
export function toHtml(data: PageData): string {
  const script = pagePart('main.js');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
  const styles = `${themeStyles()}${SHAPE_STYLES}${pagePart('page.css')}`;
  // With no `<` in it, nothing in the data can end its element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${printable(data.title)} · Vernal</title>
<style>${new Markup(styles)}</style>
</head>
<body>
${new Markup(pagePart('body.html'))}
<script id="data" type="application/json">${new Markup(json)}</script>
<script type="module">${new Markup(script)}</script>
</body>
</html>
`.source;
}

/** The build makes these from ../page/. */
function pagePart(name: string): string {
  return readFileSync(new URL(`../page/${name}`, import.meta.url), 'utf8');
}

/** Each colour becomes a variable with both of its values, which the page's own styles use too. */
function themeStyles(): string {
  const variables: string[] = [];
  const asVariables = (light: object, dark: object, prefix: string): object => {
    const entries = Object.entries(light).map(([key, value]) => {
      const other = Reflect.get(dark, key);
      if (typeof value !== 'string') return [key, asVariables(value, other, key === 'tones' ? '' : `${key}-`)];
      variables.push(`--${prefix}${key}: light-dark(${value}, ${other});`);
      return [key, `var(--${prefix}${key})`];
    });
    return Object.fromEntries(entries);
  };
  const theme = asVariables(LIGHT, DARK, '') as Theme;
  return `:root { ${variables.join(' ')} }${colourStyles(theme)}`;
}
