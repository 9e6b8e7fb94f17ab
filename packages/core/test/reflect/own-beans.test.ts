import { expect } from 'chai';
import { application } from './support.js';

/** Runs `body` beside a started context. `hasReadOwnTypes` tells whether Vernal has opened its own type index. */
function run(body: string, before = '') {
  return application({
    'shop/clock.js': 'export class Clock {}',
    'shop/settings.ts': 'export interface Settings {}',
    'main.js': `import fs from 'node:fs';
      import * as vernal from '@vernal/core';
      import { Clock } from './shop/clock.js';
      let hasReadOwnTypes = false;
      const { readFileSync } = fs;
      fs.readFileSync = (file, options) => {
        hasReadOwnTypes ||= String(file).endsWith('vernal-index.json');
        return readFileSync(file, options);
      };
      ${before}
      const context = await vernal.AnnotationConfigApplicationContext.create(Clock);
      ${body}`,
  }).run('main.js');
}

describe("Vernal's own beans", () => {
  it("have their types read only when a type that is not the application's is asked for", () => {
    const output = run(`for (const type of [Clock, vernal.Environment])
      console.log(context.getBeanNamesForType(type).join(), hasReadOwnTypes);`);
    expect(output.split('\n')).to.deep.equal(['clock false', 'environment true']);
  });

  it("are of an application's interface where the application declares that", () => {
    const output = run(
      'console.log(context.getBeanNamesForType(Settings).join());',
      `const Settings = vernal.typeToken('shop.Settings');
       vernal.declareInterfaces(vernal.Environment, vernal.ClassPath.from().typeOf(Settings));`,
    );
    expect(output).to.equal('environment');
  });
});
