import { expect } from 'chai';
import type { ScratchApp } from '../toolchains/scratch-app.js';
import { beanEvents, copyOfDepot, depot } from './depot.js';

interface Reported {
  severity: string;
  code: string;
  file: string;
  line: number;
  message: string;
  source: string;
}

function check(app: ScratchApp, ...args: string[]) {
  const { status, stdout, stderr } = app.attempt('vernal', 'check', '--json', ...args);
  const report: { errors: number; incomplete: boolean; problems: Reported[] } = JSON.parse(stdout);
  const found = report.problems.map(({ file, line, severity, code }) => `${file}:${line} ${severity} ${code}`);
  return { ...report, status, stdout, stderr, found };
}

/** Each faulty line of a fixture ends in a comment with its problem's code. */
function marked(app: ScratchApp, file: string): string[] {
  return app
    .read(file)
    .split('\n')
    .flatMap((text, index) => {
      const [, severity = 'error', code] = /(?:\/\/|<!--) (?:(warning) )?([a-z-]+)(?: -->)?$/.exec(text) ?? [];
      return code ? `${file}:${index + 1} ${severity} ${code}` : [];
    });
}

const beans = (...lines: string[]) =>
  `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:context="http://www.springframework.org/schema/context">\n${lines.join('\n')}\n</beans>`;

describe('vernal check', () => {
  it('reports every fault of an XML application once, at its line', () => {
    const { status, found, problems, stdout, stderr } = check(depot(), 'faulty.xml');
    expect(found.slice(0, -1)).to.eql(
      ['faulty-part', 'faulty'].flatMap((name) => marked(depot(), `resources/${name}.xml`)),
    );
    expect(problems.at(-1)).to.include({
      code: 'self-call',
      source: 'return [sku, sku].map((each) => this.place(each));',
    });
    expect(problems.find(({ code }) => code === 'missing-class')!.message).to.include("Did you mean 'depot.Stock'?");
    expect(stdout).not.to.include('hunter2');
    expect([status, beanEvents(stderr)]).to.eql([1, []]);
  });

  it('reports every fault of an annotated application once, at its line', () => {
    const { status, found, stderr } = check(depot(), 'dist/faulty/faulty-config.js');
    expect(found).to.eql(marked(depot(), 'src/faulty/faulty-config.ts'));
    expect([status, beanEvents(stderr)]).to.eql([1, []]);
  });

  it('passes a good application, and constructs no bean that a post-processor or an aspect merely holds', () => {
    const { status, stdout, stderr } = depot().attempt('vernal', 'check', 'resources/depot.xml');
    expect(stdout).to.match(
      new RegExp(
        '^src/depot/services.ts:(\\d+): warning: SqlOrders.placeTwo calls this.place\\(\\), .*: guard.check, audit.around, audit.before.\n' +
          ' +\\1 \\| return .*\n  Move place to another bean, .*\n\nChecked 12 beans: 0 errors, 1 warning.\n$',
      ),
    );
    expect([status, stderr]).to.eql([0, '']);
    expect(depot().attempt('vernal', 'check', 'depot.xml', '--strict').status).to.equal(1);
  });

  it('does not blame beans for what an unreadable file would have defined', () => {
    const app = copyOfDepot()
      .write('part.xml', beans('<bean id="cart" class="depot.Cart">'))
      .write(
        'app.xml',
        beans(
          '<context:property-placeholder location="absent.properties"/>',
          '<import resource="part.xml"/>',
          '<bean class="depot.Stock"><property name="cart" ref="cart"/></bean>',
          '<bean class="depot.Database"><property name="poolSize" value="${size}"/></bean>',
          '<bean class="depot.Cart"><property name="itmes" value="a"/></bean>',
        ),
      );
    const { found, incomplete } = check(app, 'app.xml');
    expect(found).to.eql(['app.xml:2 error definition', 'app.xml:6 error missing-property', 'part.xml:2 error xml']);
    expect(incomplete).to.equal(true);
  });

  it('goes on after a component that cannot be imported', () => {
    const app = copyOfDepot()
      .write(
        'src/faulty/boom.ts',
        "import { Component } from '@vernal/core';\n@Component() export class Boom {}\nthrow new Error('No URL.');",
      )
      .compiled();
    const { found, problems, incomplete } = check(app, 'dist/faulty/faulty-config.js');
    const certain = marked(app, 'src/faulty/faulty-config.ts').filter((each) => !/missing-bean|placeholder/.test(each));
    expect(found).to.eql(['src/faulty/boom.ts:2 error missing-class', ...certain]);
    expect([incomplete, problems[0]!.message.endsWith('No URL.')]).to.eql([true, true]);
  });

  it('checks plain JavaScript, keeps its output off stdout, and ends though a module holds the process open', () => {
    const app = copyOfDepot()
      .remove('src', 'dist', 'tsconfig.json')
      .write(
        'lib/clock.js',
        'console.log("loaded"); setInterval(() => {}, 1000); export class Clock { constructor() { this.zone = ""; } }',
      )
      .write('app.xml', beans('<bean class="lib.Clock" init-method="wind"><property name="zone" value="UTC"/></bean>'));
    const { found, stderr } = check(app, 'app.xml');
    expect([found, stderr]).to.eql([['app.xml:2 error missing-method'], 'loaded\n']);
  });
});
