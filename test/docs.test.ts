import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { ScratchApp } from '../packages/cli/test/toolchains/scratch-app.js';

const root = path.join(import.meta.dirname, '..');
const read = (page: string) => fs.readFileSync(path.join(root, page), 'utf8');
const inside = (folder: string, name = '') =>
  fs.readdirSync(path.join(root, folder)).map((each) => path.join(folder, each, name));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'conformance/README.md',
  ...inside('docs'),
  ...['packages', 'samples'].flatMap((folder) => inside(folder, 'README.md')),
].filter((page) => page.endsWith('.md'));

const blocksOf = (page: string, languages: string) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`(?:${languages})\n(.*?)^\`\`\``, 'gms')), ([, code]) => code!);

describe('the README', () => {
  it('has an example that compiles, prints what it shows, and passes vernal check', () => {
    const app = new ScratchApp()
      .remove('node_modules/@vernal')
      .link('node_modules/vernal', root)
      .manifest({ dependencies: { vernal: '*' } });
    for (const code of blocksOf('README.md', 'ts|xml|jsonc')) app.write(code.split(/\s/)[1]!, code);
    const shown = blocksOf('README.md', 'console')[0]!.split('$ node dist/main.js\n')[1]!;
    expect(app.compiled().run('node', 'dist/main.js')).to.equal(shown.trim());
    app.run('vernal', 'check', 'application.xml');
  });
});

describe('the docs', () => {
  it('have programs that compile, and print what their comments say', () => {
    const app = new ScratchApp().tsconfig({ lib: ['es2023', 'esnext.disposable'] });
    for (const name of ['aspectj-expr', 'tx'])
      app.link(`node_modules/@vernal/${name}`, path.join(root, 'packages', name));
    const statedIn = (code: string) => Array.from(code.matchAll(/\); \/\/ (.*)/g), ([, line]) => line);
    const programs = pages.flatMap((page) =>
      blocksOf(page, 'ts')
        .filter((code) => code.startsWith('import ') && !code.includes("from './") && /console\.log.*\/\/ /.test(code))
        .map((code, index) => ({ code, name: `${page.replaceAll(/\W/g, '-')}-${index}/main` })),
    );
    expect(programs.length).to.be.above(5);
    for (const { name, code } of programs) app.write(`src/${name}.ts`, code);
    app.compiled();
    for (const { name, code } of programs)
      expect(app.run('node', `dist/${name}.js`).split('\n'), name).to.eql(statedIn(code));
  });

  it('link only to files and headings that exist', () => {
    const anchorsOf = (page: string) =>
      Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title!
          .toLowerCase()
          .replaceAll(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = pages.flatMap((page) => {
      const links = read(page)
        .replaceAll(/```.*?```|`.*?`/gs, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g);
      return [...links].flatMap(([link, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        const exists = fs.existsSync(path.join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
        return exists ? [] : `${page}: ${link}`;
      });
    });
    expect(broken).to.eql([]);
  });
});
