import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { beanEvents, BINARY, copyOfDepot, depot } from './depot.js';

const closings = (output: string) => beanEvents(output).filter((event) => event.startsWith('close'));

describe('vernal run', () => {
  it('closes in order on a signal, also when npm passes it on a second time', async () => {
    const child = spawn(process.execPath, [BINARY, 'run', 'depot.xml', '--profile', 'serve'], { cwd: depot().root });
    let output = '';
    child.stdout.on('data', (text) => (output += text));
    child.stderr.on('data', (text) => {
      if (/^(Started|Closing on SIGTERM)\.$/m.test(String(text))) child.kill('SIGTERM');
    });
    const [code] = await once(child, 'close');
    expect([code, closings(output)]).to.eql([0, ['close server', 'close orders', 'close database']]);
  });

  it('closes what has started on a signal during start-up', async () => {
    const slowStart =
      "listen() { return new Promise((resolve) => { const timer = setInterval(() => {}, 1000); process.once('SIGINT', () => resolve(clearInterval(timer))); log('starting'); });";
    const app = copyOfDepot().edit('dist/depot/services.js', 'listen() {', slowStart);
    const child = spawn(process.execPath, [BINARY, 'run', 'depot.xml', '--profile', 'serve'], { cwd: app.root });
    let output = '';
    child.stdout.on('data', (text) => {
      output += text;
      if (String(text).includes('starting')) child.kill('SIGINT');
    });
    const [code] = await once(child, 'close');
    expect([code, closings(output)]).to.eql([0, ['close server', 'close orders', 'close database']]);
  });

  it('closes when there is no more work', () => {
    expect(closings(depot().run('vernal', 'run', 'depot.xml'))).to.eql(['close orders', 'close database']);
  });

  it("exits with 1 when start-up fails, and shows where the application's code threw", () => {
    const app = copyOfDepot().edit('dist/depot/services.js', "log('new orders');", "throw new Error('No table.');");
    const { status, stdout, stderr } = app.attempt('vernal', 'run', 'depot.xml');
    expect(stderr).to.match(
      /^error: Cannot create bean 'orders' .*No table\.\n +at new SqlOrders .*services\.js:\d+:\d+\)\n$/m,
    );
    expect([status, closings(stdout)]).to.eql([1, ['close database']]);
  });
});
