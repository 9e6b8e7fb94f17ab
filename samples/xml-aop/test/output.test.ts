import { execSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

const OUTPUT = `
payments: connected

An order for the last of the tea:
around: OrderService.place(..)
  before: arguments tea, 2
  inventory: reserved 2 tea, 0 left
  around: OrderService.withdraw(..)
    before: arguments tea
    orders: tea is no longer on sale
    after: withdraw
  around: done
  payments: charged 9 EUR
  after-returning: order 1001
  after: place
around: done

An order for more:
around: OrderService.place(..)
  before: arguments tea, 1
  after-throwing: not enough tea
  after: place
around: done
refused: not enough tea

payments: disconnected
`;

describe('samples/xml-aop', () => {
  it('runs all five kinds of advice, also on the call that comes back through the cycle', () => {
    const output = execSync('npm start --silent', { cwd: path.join(import.meta.dirname, '..'), encoding: 'utf8' });
    expect(output.trim()).to.equal(OUTPUT.trim());
  });
});
