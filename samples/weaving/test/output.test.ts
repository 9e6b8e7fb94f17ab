import { execSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

describe('samples/weaving', () => {
  it('times self-calls and objects made with new, until the context closes', () => {
    const output = execSync('npm start --silent', { cwd: path.join(import.meta.dirname, '..'), encoding: 'utf8' });
    expect(
      output
        .trim()
        .replaceAll(/\d+\.\d ms/g, 'N ms')
        .split('\n'),
    ).to.eql([
      'Paid 42',
      'Basket.add: N ms',
      'Basket.add: N ms',
      'Basket.total: N ms',
      'Checkout.charge: N ms',
      'Checkout.pay: N ms',
      'Timed after close: 0',
    ]);
  });
});
