import { execSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

describe('samples/inversify', () => {
  it('sells through an Inversify service, an advised bean, and discounts from both sides', () => {
    const output = execSync('npm start --silent', { cwd: path.join(import.meta.dirname, '..'), encoding: 'utf8' });
    expect(output.trim().split('\n')).to.eql([
      'Checkout open, with 2 discounts',
      'Audit: a total of 50',
      'Sold kettle and cup for 50',
      'Checkout closed',
    ]);
  });
});
