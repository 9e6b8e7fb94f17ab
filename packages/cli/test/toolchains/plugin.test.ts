import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

function withLibrary() {
  return new ScratchApp()
    .write('node_modules/db/package.json', { name: 'db', version: '1.0.0' })
    .write('node_modules/db/index.js', 'exports.Pool = class BoundPool { constructor(size) { this.size = size; } };')
    .write('node_modules/db/index.d.ts', 'export class Pool { constructor(size: number); size: number; }');
}

const runAlone = (app: ScratchApp) => app.remove('src', 'node_modules').run('node', 'out/app.mjs');

describe('the bundler plugin', () => {
  it('serves an entry point that holds its own components and awaits the context', () => {
    const app = withLibrary().write(
      'src/main.ts',
      `#!/usr/bin/env node
      import { AnnotationConfigApplicationContext, Bean, ComponentScan, Configuration, Service } from '@vernal/core';
      import { Pool } from 'db';
      @Service() export class Orders { constructor(readonly pool: Pool) {} }
      @Configuration() @ComponentScan() export class Config { @Bean() database(): Pool { return new Pool(3); } }
      const context = await AnnotationConfigApplicationContext.create(Config);
      console.log(context.getBean<Orders>('orders').pool === context.getBean(Pool));`,
    );
    expect(runAlone(app.bundle())).to.equal('true');
  });

  it("serves XML that names a library's class and classes that nothing imports", () => {
    const app = withLibrary()
      .write('src/main.ts', "import './boot/start.js';")
      .write('src/boot/shop/till.ts', 'export default class Till { open = false; }')
      .write('src/boot/tools/script.ts', "import 'not-installed'; export class Script {}")
      .write(
        'src/boot/start.ts',
        `import { ClassPathXmlApplicationContext } from '@vernal/core';
        const context = await ClassPathXmlApplicationContext.create('beans.xml');
        console.log(JSON.stringify([context.getBean('pool'), context.getBean('till')]));`,
      )
      .write(
        'beans.xml',
        `<beans xmlns="http://www.springframework.org/schema/beans">
        <bean id="pool" class="db#Pool"><constructor-arg value="5"/></bean>
        <bean id="till" class="shop.Till"><property name="open" value="true"/></bean></beans>`,
      );
    app.bundle({}, "vernal.esbuild({ libraries: ['db'], exclude: ['tools'] })");
    expect(runAlone(app)).to.equal('[{"size":5},{"open":true}]');
  });

  it('knows local and anonymous classes, and writes no path of the machine', () => {
    const app = new ScratchApp()
      .write('src/anonymous.ts', 'export default class { size!: number }')
      .write(
        'src/main.ts',
        `import { classType, fieldsOf, formatType } from '@vernal/core'; import Anonymous from './anonymous.js';
        function local() { class Local { name!: string } return Local; }
        const classes = [Anonymous, local(), class { when!: Date }];
        console.log(...classes.map((c) => formatType(fieldsOf(classType(c))[0]!.type)));`,
      )
      .bundle();
    expect(app.read('out/app.mjs').includes('vernal toolchains')).to.equal(false);
    expect(runAlone(app)).to.equal('number string Date');
  });
});
