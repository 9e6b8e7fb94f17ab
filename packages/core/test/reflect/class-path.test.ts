import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  ClassPath,
  Component,
  declarationOf,
  DefaultListableBeanFactory,
  formatType,
  PropertySourcesPlaceholderConfigurer,
} from '@vernal/core';
import { expect } from 'chai';
import { application, failureOf } from './support.js';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const EXPLODES = "throw new Error('imported');";

describe('the class path', () => {
  const { classPath, type } = application({
    'shop/order-desk/order.service.ts': 'export class OrderService {}',
    'shop/order-desk/things.ts': `class Inner {} export { Inner as Basket }; export default class Till {} export interface Priced {}
      export namespace Tax { export class Rate {} } export class Twin {}`,
    'shop/order-desk/index.ts': `export * from './things.js'; ${EXPLODES}`,
    'shop/order-desk/others.ts': `export class Twin {} export class Broken {} ${EXPLODES}`,
    'mail.js': 'export class Mailer {}',
  });

  it('is by default the folder of the calling module', () => {
    expect(ClassPath.from().folders).to.deep.equal([path.dirname(fileURLToPath(import.meta.url))]);
    expect(ClassPath.from(import.meta.url).folders).to.deep.equal(ClassPath.from().folders);
  });

  it('finds an export whatever its file is called, without importing a barrel, and names it back', async () => {
    for (const name of ['OrderService', 'Basket', 'Till', 'Tax$Rate'].map((each) => `shop.order-desk.${each}`)) {
      const declaration = declarationOf(await classPath.loadClass(name));
      expect(declaration).to.equal(type(name).declaration);
      expect(classPath.nameOf(declaration)).to.equal(name);
    }
  });

  for (const [host, ...args] of [
    ['Node', 'same.js'],
    ['tsx', '--import', TSX, 'same.ts'],
    ['tsx, entered by require', '--import', TSX, 'by-require.cjs'],
  ]) {
    it(`gives the same class as the application's own import under ${host}`, () => {
      const main = (
        folder: string,
      ) => `import { ClassPath } from '@vernal/core'; import { A } from './${folder}/one.js';
        const [first, second] = [ClassPath.from(), ClassPath.from()];
        const same = first.loadClassSync('${folder}.A') === A;
        second.loadDeclaredClass(second.findType('${folder}.B').declaration).then((B) => console.log(same, new B() instanceof A));`;
      const classes = {
        'one.': 'export class A {}',
        'two.': "import { A } from './one.js'; export class B extends A {}",
      };
      const files = ['js', 'ts'].flatMap((kind) =>
        Object.entries(classes).map(([name, text]) => [`${kind}/${name}${kind}`, text]),
      );
      const app = application({
        ...Object.fromEntries(files),
        'same.js': main('js'),
        'same.ts': main('ts'),
        'by-require.cjs': "require('./same.ts');",
      });
      expect(app.run(...args)).to.equal('true true');
    });
  }

  it('loads by file, by package, by either spelling of ours, and by Java name', async () => {
    expect(await classPath.loadClass('./mail.js#Mailer')).to.equal(await classPath.loadClass('Mailer'));
    expect(await classPath.loadClass('node:url#URL')).to.equal(URL);
    expect(await classPath.loadClass('vernal#DefaultListableBeanFactory')).to.equal(DefaultListableBeanFactory);
    expect(
      await classPath.loadClass('org.springframework.context.support.PropertySourcesPlaceholderConfigurer'),
    ).to.equal(PropertySourcesPlaceholderConfigurer);
    expect(await classPath.loadClass('java.util.HashMap')).to.equal(Map);
    expect(type('vernal#ClassPath').declaration).to.equal(declarationOf(ClassPath));
  });

  it('reads type names', () => {
    expect(['java.lang.String[]', 'Map<String, List<long>>'].map((name) => formatType(type(name)))).to.deep.equal([
      'string[]',
      'Map<string, number[]>',
    ]);
    expect(['shop.Nothing', 'Map<', 'constructor', '..', 'process'].map(type)).to.deep.equal(Array(5).fill(undefined));
  });

  for (const [name, message] of [
    ['shop.order-desk.OrderServise', "Did you mean 'shop.order-desk.OrderService'?"],
    ['shop.OrderService', "Did you mean 'shop.order-desk.OrderService'?"],
    ['shop.order-desk.Priced', 'it is an interface'],
    ['shop.order-desk.Twin', "export 'Twin'. Name the file too"],
    ['shop.order-desk.Broken', 'others.ts failed: imported'],
    ['./mail.js#Maler', "has no export 'Maler'. Did you mean 'Mailer'?"],
    ['./mail.js#constructor', "has no export 'constructor'"],
    ['absent#Pool', "the package 'absent' cannot be found"],
    ['org.springframework.jms.core.JmsTemplate', 'no installed package answers to this Spring class'],
  ]) {
    it(`explains why ${name} cannot be loaded`, async () => {
      const error = await failureOf(classPath.loadClass(name!));
      expect(error.name).to.equal('ClassNotFoundException');
      expect(error.message).to.include(message);
    });
  }

  it('puts an included class path first', async () => {
    const [own, other] = [
      application({ 'a.ts': 'export class A { own = 1 }' }),
      application({ 'a.ts': 'export class A { other = 1 }' }),
    ];
    own.type('A');
    own.classPath.include(other.classPath);
    expect(own.type('A').declaration.fields[0]!.name).to.equal('other');
  });

  it("finds a dependency's namespaces and Java names without an import", async () => {
    const { classPath } = application({
      'package.json': { type: 'module', dependencies: { 'acme-jobs': '*' } },
      'node_modules/acme-jobs/package.json': {
        name: 'acme-jobs',
        type: 'module',
        exports: './jobs.js',
        vernal: { namespaces: { 'urn:jobs': 'JobsHandler' }, classes: { 'com.acme.QuartzJob': 'Job' } },
      },
      'node_modules/acme-jobs/jobs.js': 'export class JobsHandler {} export class Job {}',
    });
    expect((await classPath.namespaceHandlerClass('urn:jobs'))?.name).to.equal('JobsHandler');
    expect((await classPath.loadClass('com.acme.QuartzJob')).name).to.equal('Job');
    expect(await classPath.namespaceHandlerClass('urn:other')).to.equal(undefined);
  });

  it('evaluates modules in the order asked, and blames only the one that fails or is stuck', () => {
    const names = ['D', 'A', 'Throws', 'C', 'Unlinked', 'Missing', 'Stuck', 'B'];
    const fine = (name: string) => [
      `${name}.js`,
      `export class ${name} {} console.log('${name}'); // ${'.'.repeat(name === 'D' ? 1e6 : 0)}`,
    ];
    const app = application({
      ...Object.fromEntries(['A', 'B', 'C', 'D'].map(fine)),
      'Throws.js': `export class Throws {} ${EXPLODES}`,
      'Unlinked.js': "import { absent } from './A.js';\nexport class Unlinked {}",
      'Missing.js': "import './absent.js';\nexport class Missing {}",
      'Stuck.js': "import './main.js';\nexport class Stuck {}",
      'main.js': `import { ClassPath } from '@vernal/core';
        const classPath = ClassPath.from();
        const outcomes = await Promise.allSettled(process.argv.slice(2).map((name) => classPath.loadClass(name)));
        for (const { reason } of outcomes) if (reason) console.log(reason.className, /imported|absent|never ends/.exec(reason.cause.message)?.[0]);`,
    });
    expect(app.run('main.js', 'D', 'A', 'C', 'B')).to.equal('D\nA\nC\nB');
    expect(app.run('main.js', 'A', 'Stuck')).to.equal('A\nStuck never ends');
    expect(app.run('main.js', ...names).split('\n')).to.have.members([
      ...'ABCD',
      'Throws imported',
      'Unlinked absent',
      'Missing absent',
      'Stuck never ends',
    ]);
  });

  it('serves a module that awaits at its top level, or says why it cannot', () => {
    const app = application({
      'main.js': `import { ClassPath, Component } from '@vernal/core';
        export class Decorated {} Component()(Decorated);
        export class Plain {}
        console.log((await ClassPath.from().loadClass('Decorated')) === Decorated);
        await ClassPath.from().loadClass('Plain').catch((error) => console.log(error.message));`,
    });
    expect(app.run('main.js')).to.match(/^true\n.*awaits the context at its top level\. Move the class/);
  });
});

describe('scanning', () => {
  const { classPath } = application({
    'shop/z.ts': `import { Service } from '@vernal/core'; @Service() export class Alpha {} class Helper {} ${EXPLODES}`,
    'shop/marks.ts': `import { Component, createAnnotation } from '@vernal/core';
      export const Job = createAnnotation('Job', { composes: [Component()], inherited: true }); export const Other = createAnnotation('Other');`,
    'shop/jobs/all.ts': `import * as marks from '../marks.js'; @marks.Job() export class Base {} export class Heir extends Base {}
      @marks.Other() export class Unrelated {} ${EXPLODES}`,
    'shop/jobs/plain.js': "import { Component } from '@vernal/core'; export class Plain {} Component()(Plain);",
    'shop/z.test.ts': 'export class InTest {}',
    'shop/__tests__/a.ts': 'export class InTests {}',
    'shop/node_modules/a/a.js': 'export class InPackage {}',
  });

  it('lists classes in order, and tells candidates without importing them', async () => {
    const found = await Promise.all(
      classPath.scan('shop').map(async (each) => [each.name, await each.mayHaveAnnotation(Component)]),
    );
    expect(found).to.deep.equal([
      ['shop.Alpha', true],
      ['shop.jobs.Base', true],
      ['shop.jobs.Heir', true],
      ['shop.jobs.Plain', true],
      ['shop.jobs.Unrelated', false],
    ]);
  });

  it('takes wildcards, and loads on demand', async () => {
    const plain = classPath.scan('**.job*').find(({ name }) => name.endsWith('Plain'))!;
    expect(declarationOf(await plain.load())).to.equal(plain.declaration);
  });

  it('does not pass over a file that it cannot parse', () => {
    expect(() => application({ 'a/b.ts': '\nexport class {{' }).classPath.scan('a')).to.throw(
      /b\.ts has a syntax error.*line 2/,
    );
  });
});

describe('resources', () => {
  const { root } = application({
    'dist/conf/a.xml': '',
    'resources/conf/a.xml': '',
    'resources/conf/b.xml': '',
    'resources/conf/deep/c1.xml': '',
    'top.xml': '',
    'node_modules/x/d.xml': '',
  });
  const classPath = new ClassPath([path.join(root, 'dist')]);
  for (const [location, relativeTo, expected] of [
    ['top.xml', undefined, ['top.xml']],
    ['classpath:/conf/b.xml', undefined, ['resources/conf/b.xml']],
    ['classpath:conf/*.xml', undefined, ['dist/conf/a.xml']],
    ['classpath*:conf/a.xml', undefined, ['dist/conf/a.xml', 'resources/conf/a.xml']],
    ['classpath*:**/?1.xml', undefined, ['resources/conf/deep/c1.xml']],
    ['classpath*:**/d.xml', undefined, []],
    ['../b.xml', 'resources/conf/deep/c1.xml', ['resources/conf/b.xml']],
    ['/b.xml', 'dist/conf/a.xml', ['resources/conf/b.xml']],
    [pathToFileURL(path.join(root, 'top.xml')).href, undefined, ['top.xml']],
  ] as const) {
    it(`finds ${location.replace(/^file:.*/, 'a file: URL')}`, () => {
      const found = classPath.findResources(location, relativeTo && path.join(root, relativeTo));
      expect(found).to.deep.equal(expected.map((each) => path.join(root, each)));
    });
  }

  it('refuses a prefix that it does not know', () => {
    expect(() => classPath.findResource('jar:app.xml')).to.throw("The resource prefix 'jar:' is not supported");
  });
});
