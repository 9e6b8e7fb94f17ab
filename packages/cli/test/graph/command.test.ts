import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const inRepository = (file: string): string => fileURLToPath(new URL(`../../../../${file}`, import.meta.url));

const PARTS = `export class Part {
  next; password; url; options;
  constructor() { throw new Error('A bean was constructed.'); }
}`;

describe('vernal graph: the command', () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'vernal graph '));
    writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(path.join(folder, 'parts.js'), PARTS);
    define('<bean id="wheel" class="./parts.js#Part"/>');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  function define(beans: string): void {
    const xml = `<beans xmlns="http://www.springframework.org/schema/beans">${beans}</beans>`;
    writeFileSync(path.join(folder, 'beans.xml'), xml);
  }
  function vernal(args: string[], { cwd = folder, env = {} } = {}) {
    const command = [inRepository('packages/cli/bin/vernal.js'), ...args];
    return spawnSync(process.execPath, command, {
      cwd,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  }
  const graph = (...args: string[]) => vernal(['graph', 'beans.xml', ...args]);
  const read = (file: string): string => readFileSync(path.resolve(folder, file), 'utf8');

  it('draws the picture that is in the docs', () => {
    const out = path.join(folder, 'new folder', 'graph.SVG');
    const { status, stdout, stderr } = vernal(['graph', 'application.xml', '--out', out], {
      cwd: inRepository('samples/xml-aop'),
    });
    expect([status, stdout, stderr]).to.eql([0, `Wrote ${out}: 4 beans, 3 dependencies, 1 cycle, 1 advised\n`, '']);
    expect(read(out)).to.equal(read(inRepository('docs/graph.svg')), 'Draw it again, as docs/command-line.md says.');
  });

  it('puts no secret and no path of the machine into the page', () => {
    define(`<bean id="database" class="./parts.js#Part">
      <property name="password" value="hunter2"/>
      <property name="url" value="postgres://shop:hunter3@db/shop"/>
      <property name="options"><map><entry key="apiKey" value="hunter4"/><entry key="mode" value="strictly"/></map></property>
    </bean>
    <bean id="lost" class="shop.Missing"/>`);
    expect(graph('--out', 'beans.html').status).to.equal(1);
    expect(read('beans.html')).to.include('strictly').and.include('******').and.not.include('hunter');
    expect(read('beans.html')).to.include('"file":"beans.xml"').and.not.include(path.basename(folder));
  });

  it('reports a fault, draws what it can, and exits with 1', () => {
    define('<bean id="wheel" class="./parts.js#Part"><property name="next" ref="axle"/></bean>');
    const { status, stderr } = graph('--out', 'beans.dot');
    expect(status).to.equal(1);
    expect(stderr).to.include('beans.xml:1').and.include('axle');
    expect(read('beans.dot')).to.include('label="wheel\\nPart\\n1 error"');
  });

  it('leaves an earlier file alone when nothing can be read', () => {
    define('<bean');
    writeFileSync(path.join(folder, 'beans.svg'), 'earlier');
    expect([graph('--out', 'beans.svg').status, read('beans.svg')]).to.eql([1, 'earlier']);
  });

  const wrongCalls: [string[], string][] = [
    [[], '--out FILE is missing'],
    [['--out', 'beans.png'], 'End it with one of .html, .svg, .dot, .mmd'],
    [['--out', 'beans.svg', '--bean', 'whel'], "There is no bean 'whel'. Did you mean 'wheel'?"],
    [['--out', 'parts.js/beans.svg'], "Cannot write 'parts.js/beans.svg'"],
  ];
  for (const [args, message] of wrongCalls) {
    it(`exits with 2 and says: ${message}`, () => {
      const { status, stderr } = graph(...args);
      expect([status, existsSync(path.join(folder, 'beans.svg'))]).to.eql([2, false]);
      expect(stderr).to.include(message);
    });
  }

  it('is the only command that loads the layout library', () => {
    const loadsIt = (...args: string[]) => vernal(args, { env: { NODE_DEBUG: 'esm' } }).stderr.includes('@dagrejs');
    expect([loadsIt('check', 'beans.xml'), loadsIt('graph', 'beans.xml', '--out', 'beans.svg')]).to.eql([false, true]);
  });
});
