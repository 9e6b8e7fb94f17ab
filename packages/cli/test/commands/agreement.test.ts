import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { ScratchApp } from '../toolchains/scratch-app.js';
import { BINARY } from './depot.js';

interface Result {
  name: string;
  expected: { error: object | null; trace: string[] };
  errors: { file?: string; line?: number }[];
  trace: string[];
  hasThrowingBean: boolean;
}

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

describe('vernal check, against what Spring did with the conformance scenarios', () => {
  let results: Result[];
  const namesOf = (test: (result: Result) => unknown) => results.filter(test).map(({ name }) => name);

  before(function () {
    this.timeout(180_000);
    const app = new ScratchApp();
    fs.cpSync(here('../../../../conformance/scenarios/fixtures'), app.path('src'), { recursive: true });
    fs.cpSync(here('fixtures/check-scenarios.mjs'), app.path('check.mjs'));
    app.compiled().run('node', 'check.mjs', here('../../../../conformance/scenarios/cases'));
    results = JSON.parse(app.read('results.json'));
    expect(results).to.have.length.above(250);
  });

  it('finds no error where neither start-up nor a lookup failed', () => {
    const failed = ({ expected }: Result) => expected.error ?? expected.trace.some((line) => line.startsWith('!'));
    expect(namesOf((each) => each.errors.length > 0 && !failed(each))).to.eql([]);
  });

  it("finds an error wherever start-up failed, unless a bean's own code threw", () => {
    expect(namesOf((each) => each.expected.error && !each.hasThrowingBean && each.errors.length === 0)).to.eql([]);
  });

  it('gives each error a file and a line', () => {
    expect(namesOf(({ errors }) => errors.some(({ file, line }) => !file || !line))).to.eql([]);
  });

  it('runs no code of the beans, apart from factory post-processors', () => {
    const isOrdinary = (line: string) => !/\.postProcessBean(Factory|DefinitionRegistry)$/.test(line);
    expect(namesOf(({ trace }) => trace.some(isOrdinary))).to.eql([]);
  });
});

describe('vernal check, on the samples', () => {
  const samples = {
    'xml-aop': 'application.xml',
    weaving: 'application.xml',
    annotations: 'dist/app-config.js',
    shop: 'dist/app-config.js',
  };
  for (const [name, config] of Object.entries(samples)) {
    it(`finds no problem in ${name}`, () => {
      const { stdout } = spawnSync(process.execPath, [BINARY, 'check', config], {
        cwd: here(`../../../../samples/${name}`),
        encoding: 'utf8',
      });
      expect(stdout).to.match(/^Checked \d+ beans: no problems\.\n$/);
    });
  }
});
