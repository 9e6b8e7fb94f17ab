import { execSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

describe('samples/annotations', () => {
  it('prices sales by its rules, and lets each user do only what the permissions allow', () => {
    const output = execSync('npm start --silent', { cwd: path.join(import.meta.dirname, '..'), encoding: 'utf8' });
    expect(output.trim().split('\n')).to.eql([
      'Receipt for alice: 50',
      'Receipt for alice: 125',
      'Denied: alice may not call Checkout.buy(..)',
      'Refunded 50 to alice',
      'Denied: carl may not call Checkout.refund(..)',
      'Refunded 125 to alice',
    ]);
  });
});
