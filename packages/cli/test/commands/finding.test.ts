import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { copyOfDepot, depot, uncompiledDepot } from './depot.js';

const repository = fileURLToPath(new URL('../../../..', import.meta.url));
const CONFIG = 'src/annotated/app-config.ts';
const PASSED = 'Checked 7 beans: no problems.';

describe('finding the application', () => {
  it('takes the built file of a TypeScript module, and warns if that is stale', () => {
    const app = copyOfDepot();
    const later = new Date(Date.now() + 60_000);
    fs.utimesSync(app.path('src/log.ts'), later, later);
    const { stdout, stderr } = app.attempt('vernal', 'check', CONFIG);
    expect([stdout.trim(), stderr]).to.eql([
      PASSED,
      'warning: src/log.ts has changed since it was compiled. Build the application again.\n',
    ]);
  });

  it('asks for a build or for tsx, and with tsx runs the sources', () => {
    const app = uncompiledDepot();
    const { status, stderr } = app.attempt('vernal', 'check', 'depot.xml');
    expect([status, stderr]).to.eql([
      1,
      'error: The application has not been built: there is no dist. Build it, give --classpath, or install tsx, with which the sources are run as they are.\n',
    ]);
    expect(app.link('node_modules/tsx', `${repository}/node_modules/tsx`).run('vernal', 'check', CONFIG)).to.equal(
      PASSED,
    );
  });

  it('checks a deployment that has only the built files and the index', () => {
    const app = copyOfDepot().deployed();
    expect(app.run('vernal', 'check', 'depot.xml')).to.equal('Checked 12 beans: no problems.');
  });

  it("uses the application's own copy of Vernal, installed as 'vernal', and refuses another version", () => {
    const app = copyOfDepot()
      .remove('node_modules/@vernal')
      .manifest({ dependencies: { vernal: '*' } });
    const { exports } = JSON.parse(fs.readFileSync(`${repository}/package.json`, 'utf8'));
    app.write('node_modules/vernal/package.json', { name: 'vernal', type: 'module', exports });
    for (const name of ['core', 'aop', 'aspectj-expr']) {
      app.install(name, `node_modules/vernal/packages/${name}`);
      app.link(`node_modules/vernal/node_modules/@vernal/${name}`, `node_modules/vernal/packages/${name}`);
    }
    app
      .editSources((text) => text.replaceAll("'@vernal/core'", "'vernal'").replaceAll("'@vernal/aop'", "'vernal/aop'"))
      .compiled();

    app.run('vernal', 'types', CONFIG);
    expect(app.read('src/vernal-beans.d.ts'))
      .to.include("declare module 'vernal'")
      .and.to.match(/duty: .*\.Tax;/);
    app.write(
      'src/usage.ts',
      "import type { BeanFactory } from 'vernal';\nexport const rate = (beans: BeanFactory): number => beans.getBean('duty').rate();",
    );
    app.tsconfig({ noEmit: true }).run('tsc');

    app.edit('node_modules/vernal/packages/core/package.json', /"version": "[^"]*"/, '"version": "9.0.0"');
    const { status, stderr } = app.attempt('vernal', 'check', CONFIG);
    expect([status, stderr]).to.satisfy(
      ([code, text]: [number, string]) => code === 2 && text.includes('Install @vernal/cli@9.0.0'),
    );
  });

  for (const [args, message] of [
    [['check', 'depto.xml'], "There is no file depto.xml. Did you mean 'depot.xml'?"],
    [['check', 'dist/place.js'], 'dist/place.js exports no configuration class.'],
    [['run', 'depot.xml', '--classpath', 'built'], '--classpath built is not a folder.'],
    [['explain', 'depot.xml'], 'BEAN[.METHOD] is missing.'],
    [['check', 'depot.xml', '--profiles', 'x'], "There is no option --profiles. Did you mean '--profile'?"],
  ] as const) {
    it(`exits with 2 for: vernal ${args.join(' ')}`, () => {
      const { status, stdout, stderr } = depot().attempt('vernal', ...args);
      expect([status, stdout]).to.eql([2, '']);
      expect(stderr).to.include(message);
    });
  }
});
