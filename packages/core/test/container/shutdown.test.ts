import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  type ApplicationContext,
  ApplicationEvent,
  type ApplicationListener,
  ContextRefreshedEvent,
  type PayloadApplicationEvent,
  type SmartLifecycle,
} from '@vernal/core';
import { expect } from 'chai';
import { args, define, failure, gate, ref, start, tick } from './support.js';

let log: string[] = [];
beforeEach(() => (log = []));

class Resource {
  constructor(
    readonly label: string,
    readonly opening?: unknown,
  ) {}
  async afterPropertiesSet() {
    await (this.opening as { passed: Promise<void> } | undefined)?.passed;
    log.push(`open ${this.label}`);
  }
  async [Symbol.asyncDispose]() {
    await tick();
    log.push(`close ${this.label}`);
    if (this.label.startsWith('bad')) throw new Error(`${this.label} is stuck`);
  }
}
const resource = (label: string, opening?: unknown, init: object = {}) => ({
  beanClass: Resource,
  constructorArgs: args(label, opening ?? null),
  ...init,
});

class Motor implements SmartLifecycle {
  running = false;
  constructor(
    readonly phase: number,
    readonly trouble?: string,
  ) {}
  getPhase() {
    return this.phase;
  }
  isRunning() {
    return this.running;
  }
  async start() {
    await tick();
    if (this.trouble === 'start') throw new Error('no fuel');
    this.running = true;
    log.push(`start ${this.phase}`);
  }
  async stop() {
    await (this.trouble === 'stop' ? new Promise(() => {}) : tick());
    log.push(`stop ${this.phase}`);
  }
}
const motor = (...values: unknown[]) => ({ beanClass: Motor, constructorArgs: args(...values) });

describe('closing a context', () => {
  it('awaits each bean in turn, goes on after failures, and reports them all', async () => {
    const context = await start({ a: resource('a'), b: resource('bad 1'), c: resource('bad 2') });
    await Promise.all([context.close(), context[Symbol.asyncDispose]()]);
    expect(log.slice(3)).to.eql(['close bad 2', 'close bad 1', 'close a']);
    expect(context.warnings.map((warning) => warning.split('failed: ')[1])).to.eql([
      'bad 2 is stuck',
      'bad 1 is stuck',
    ]);
    expect(() => context.getBean('a')).to.throw('The context is closed.');
  });

  it('during refresh lets the bean under way finish, destroys it, and builds no more', async () => {
    const opening = gate();
    const context = define({ a: resource('a'), b: resource('b', opening), c: resource('c') });
    const refreshing = failure(context.refresh());
    while (log.length === 0) await tick();
    const closing = context.close();
    await tick();
    opening.open();
    await closing;
    expect((await refreshing).message).to.contain('clos');
    expect(log).to.eql(['open a', 'open b', 'close b', 'close a']);
  });

  it('at any moment of refresh leaves nothing open', async () => {
    for (let turns = 0; turns < 120; turns++) {
      log = [];
      const context = define({ a: resource('a'), b: resource('b'), motor: motor('1') });
      const refreshing = context.refresh().catch(() => {});
      for (let turn = 0; turn < turns; turn++) await Promise.resolve();
      await Promise.all([context.close(), refreshing]);
      const named = (verbs: RegExp) =>
        log
          .filter((line) => verbs.test(line))
          .map((line) => line.split(' ')[1])
          .toSorted();
      expect(named(/^(close|stop)/), `after ${turns} turns`).to.eql(named(/^(open|start)/));
    }
  });

  it('during a lookup destroys what the lookup made', async () => {
    const opening = gate();
    const context = await start({ a: resource('a', opening, { lazyInit: true }) });
    const work = [context.getBeanAsync('a'), context.close()];
    await tick();
    opening.open();
    await Promise.all(work);
    expect(log).to.eql(['open a', 'close a']);
  });

  for (const callback of ['afterPropertiesSet', 'onApplicationEvent', 'finish']) {
    it(`from a bean's ${callback} does not deadlock`, async () => {
      const quitter = { [callback]: () => tick().then(() => context.close()) };
      const context = define({
        a: resource('a'),
        quitter: { instanceSupplier: () => quitter, destroyMethod: 'finish', destroyMethodOptional: true },
      });
      await context.refresh().catch(() => {});
      await context.close();
      expect(log).to.eql(['open a', 'close a']);
    });
  }

  it('stops phases in reverse, and does not wait for a bean beyond the timeout', async () => {
    const context = await start(
      { c: motor('3'), a: motor('1'), b: motor('2', 'stop') },
      { timeoutPerShutdownPhase: 200 },
    );
    expect(context.isRunning()).to.equal(true);
    await context.close();
    expect(log).to.eql(['start 1', 'start 2', 'start 3', 'stop 3', 'stop 1']);
    expect(context.warnings).to.have.length(1);
    expect(context.warnings[0]).to.contain("bean 'b'").and.contain('did not stop within 200 ms');
  });

  it('stops what was started when a later bean fails to start', async () => {
    const error = await failure(start({ a: motor('1'), b: motor('2', 'start') }));
    expect(error.message).to.match(/Cannot start bean 'b'.*: no fuel/);
    expect(log).to.eql(['start 1', 'stop 1']);
  });

  for (const [how, code] of [
    ['SIGTERM', 143],
    ['no more work', 0],
  ] as const) {
    it(`happens on ${how} with a shutdown hook`, async () => {
      const program = `
        import { GenericApplicationContext } from '@vernal/core';
        const context = new GenericApplicationContext();
        context.registerBean('a', Object, () => ({ async end() { await new Promise((r) => setTimeout(r, 5)); console.log('ended'); } }), { destroyMethod: 'end' });
        await context.refresh();
        context.registerShutdownHook();
        ${code ? "setInterval(() => {}, 1000); process.kill(process.pid, 'SIGTERM');" : ''}`;
      const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: import.meta.dirname });
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
      const [exitCode] = await once(child, 'close');
      expect([output, exitCode]).to.eql(['ended\n', code]);
    });
  }
});

describe('events', () => {
  class Placed extends ApplicationEvent {}
  class PlacedListener implements ApplicationListener<Placed> {
    constructor() {
      log.push('new PlacedListener');
    }
    async onApplicationEvent() {
      await tick();
      log.push('placed');
    }
  }
  class TextListener implements ApplicationListener<PayloadApplicationEvent<string>> {
    onApplicationEvent(event: PayloadApplicationEvent<string>) {
      log.push(event.getPayload());
    }
  }

  it('reach the listeners of their type, awaited in turn, and then the parent', async () => {
    const parent = await start({});
    parent.addApplicationListener((event) => event instanceof ContextRefreshedEvent || log.push('parent'));
    const context = await start(
      { placed: { beanClass: PlacedListener, lazyInit: true }, text: { beanClass: TextListener } },
      { parent },
    );
    expect(log).to.eql([]);
    for (const event of [new Placed(context), 'hello', 42]) await context.publishEvent(event);
    expect(log).to.eql(['new PlacedListener', 'placed', 'parent', 'hello', 'parent', 'parent']);
  });

  it('are kept until the listeners are in place', async () => {
    class Early {
      setApplicationContext(context: ApplicationContext) {
        void context.publishEvent('early');
      }
      postProcessBeanFactory() {}
    }
    await start({ early: { beanClass: Early }, text: { beanClass: TextListener } });
    expect(log).to.eql(['early']);
  });
});

describe('a bean that is created too early to be post-processed', () => {
  it('is warned of, with the chain that caused it', async () => {
    class Processor {
      constructor(readonly dependency: unknown) {}
      postProcessAfterInitialization() {}
    }
    const context = await start({
      processor: { beanClass: Processor, constructorArgs: args(ref('audit')) },
      audit: resource('audit', ref('store')),
      store: resource('store'),
    });
    expect(context.warnings).to.have.length(2);
    expect(context.warnings[0])
      .to.contain("bean 'store'")
      .and.contain("'processor' will not see it")
      .and.contain('processor → audit → store');
  });
});
