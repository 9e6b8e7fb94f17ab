// Joins the browser code of `vernal graph` into the three files that the command puts into a page.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const cli = fileURLToPath(new URL('../packages/cli', import.meta.url));
const { outputFiles, metafile } = await build({
  absWorkingDir: cli,
  entryPoints: ['main.ts', 'page.css', 'body.html'].map((name) => `src/graph/page/${name}`),
  outdir: 'dist/graph/page',
  loader: { '.html': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  legalComments: 'none',
  metafile: true,
  write: false,
});

/** Every page is a copy of the libraries in it, so it carries their licences. */
const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const licences = [...libraries].map(
  (folder) => `/*! ${path.basename(folder)}\n${fs.readFileSync(path.join(cli, folder, 'LICENSE'), 'utf8')}*/\n`,
);

for (const { path: file, text } of outputFiles) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // A browser reads CRLF as LF, after which the script would not match its hash.
  fs.writeFileSync(file, [text, ...(file.endsWith('.js') ? licences : [])].join('').replaceAll('\r\n', '\n'));
}
