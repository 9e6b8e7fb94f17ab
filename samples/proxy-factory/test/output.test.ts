import { execSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

describe('samples/proxy-factory', () => {
  it('retries, caches, and changes a live proxy', () => {
    const output = execSync('npm start --silent', { cwd: path.join(import.meta.dirname, '..'), encoding: 'utf8' });
    expect(output.trim().split('\n')).to.eql([
      'A failed request is retried',
      '  bank: request 1 for USD',
      '  outage: the bank timed out',
      '  bank: request 2 for USD',
      '  USD is 1.25, says the bank',
      'The second answer comes from the cache',
      '  USD is 1.25, says the bank',
      'The same proxy, without its cache',
      '  bank: request 3 for USD',
      '  USD is 1.25, says the bank',
      'The same proxy, with another target',
      '  USD is 1, says the fixed table',
    ]);
  });
});
