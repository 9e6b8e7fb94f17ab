import { expect } from 'chai';
import { application } from '../reflect/support.js';
import { beans } from './support.js';

const esModule = (name: string, code = '') => `console.log('${name}'); ${code}\nexport class ${name} {}`;

/** Starts a bean of each class, and gives what was printed. */
function run(classes: string[], modules: Record<string, string>) {
  return application({
    ...modules,
    'app.xml': beans(classes.map((name) => `<bean id="${name}" class="shop.${name}"/>`).join('')),
    'main.js': `import { ClassPathXmlApplicationContext } from '@vernal/core';
      await ClassPathXmlApplicationContext.create('app.xml').then(
        () => console.log('started'),
        (error) => console.log(error.message),
      );`,
  })
    .run('main.js')
    .split('\n');
}

describe('the classes that a file names', () => {
  it('are evaluated once each and in order, whatever their format and size', () => {
    const names = Array.from({ length: 60 }, (_, index) => `Part${(index * 7) % 60}`);
    const modules = names.map((name, index) =>
      index % 25 === 10
        ? [`shop/${name}.cjs`, `console.log('${name}'); class ${name} {}\nexports.${name} = ${name};`]
        : [`shop/${name}.js`, esModule(name, index % 3 === 0 ? `// ${'x'.repeat(500_000)}` : '')],
    );
    expect(run(names, Object.fromEntries(modules))).to.eql([...names, 'started']);
  });

  it('blame only the bean whose module fails', () => {
    const printed = run(['A', 'B', 'C'], {
      'shop/A.js': esModule('A'),
      'shop/B.js': esModule('B', `throw new Error('no disk');`),
      'shop/C.js': esModule('C'),
    });
    expect(printed.slice(0, 3)).to.eql(['A', 'B', 'C']);
    expect(printed[3]).to.match(/^Cannot load the class of bean 'B'.*B\.js failed: no disk/);
  });

  it('are evaluated as a list of imports would be, if one awaits at its top level', () => {
    const printed = run(['A', 'B', 'C'], {
      'shop/A.js': esModule('A'),
      'shop/B.js': `await new Promise((resolve) => setTimeout(resolve, 20)); ${esModule('B')}`,
      'shop/C.js': esModule('C'),
    });
    expect(printed).to.eql(['A', 'C', 'B', 'started']);
  });
});
