import { expect } from 'chai';
import { application } from './support.js';

describe('names of files and folders', () => {
  for (const folder of ['plain', 'a b#c?d%20é~']) {
    it(`import as the application's own imports do, in a folder named ${folder}`, () => {
      const files = ['one.js', 'two.part-2.js', 'a b#c?d%20é~.js'];
      const app = application({
        ...Object.fromEntries(files.map((file, i) => [`${folder}/shop/${file}`, `export class Part${i} {}`])),
        'main.js': `import { pathToFileURL } from 'node:url';
          import { ClassPath } from '@vernal/core';
          const folder = ${JSON.stringify(folder)};
          const classes = await Promise.all(new ClassPath([folder]).scan('shop').map((each) => each.load()));
          for (const [i, file] of ${JSON.stringify(files)}.entries())
            console.log(classes[i].name, classes[i] === (await import(pathToFileURL(folder + '/shop/' + file)))['Part' + i]);`,
      });
      expect(app.run('main.js').split('\n')).to.deep.equal(['Part0 true', 'Part1 true', 'Part2 true']);
    });
  }
});
