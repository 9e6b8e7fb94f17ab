import { Around, Aspect, Before, EnableAspectJAutoProxy, type ProceedingJoinPoint } from '@vernal/aop';
import { AnnotationConfigApplicationContext, type Class, Component, Order } from '@vernal/core';
import {
  DataSourceTransactionManager,
  EnableTransactionManagement,
  Isolation,
  Propagation,
  Transactional,
  TransactionSynchronizationManager,
  TransactionTemplate,
} from '@vernal/tx';
import { expect } from 'chai';
import { failureOf } from './fixtures/databases.js';
import { RecordingManager } from './fixtures/recording-manager.js';

@EnableTransactionManagement()
class Enabled {}

interface Probe {
  isInside(): Promise<boolean>;
}

const isInside = async (): Promise<boolean> => TransactionSynchronizationManager.isActualTransactionActive();

@Component('probe')
class UndeclaredProbe implements Probe {
  @Transactional({ value: 'manager' })
  isInside() {
    return isInside();
  }
}

async function start(classes: Class[], warnings: string[] = []) {
  const context = new AnnotationConfigApplicationContext(classes, {
    logger: { warn: (text) => void warnings.push(text) },
  });
  context.getBeanFactory().registerSingleton('manager', new RecordingManager());
  await context.refresh();
  return context;
}

describe('habits from Spring', () => {
  it("takes a method's promise from its interface, and the manager as 'value'", async () => {
    await using context = await start([Enabled, UndeclaredProbe]);
    expect(await context.getBean<Probe>('probe').isInside()).to.equal(true);
  });

  it('refuses an async generator, whose iteration no transaction would cover', async () => {
    class Rows {
      @Transactional()
      async *all() {
        yield 1;
      }
    }
    expect(String(await failureOf(start([Enabled, Rows])))).to.include('Rows.all cannot be transactional');
  });

  it('keeps its own parts from an aspect that advises everything', async () => {
    const advised: string[] = [];
    @Aspect()
    @EnableAspectJAutoProxy()
    class Everything {
      @Around('execution(* *(..))')
      async note(call: ProceedingJoinPoint) {
        advised.push(call.getSignature().getName());
        return call.proceed();
      }
    }
    await using context = await start([Enabled, Everything, UndeclaredProbe]);
    expect(await context.getBean<Probe>('probe').isInside()).to.equal(true);
    expect(advised).to.eql(['isInside']);
  });

  it('warns where @Transactional is not switched on, or gets no proxy', async () => {
    class Unconnected extends DataSourceTransactionManager {
      override async afterPropertiesSet(): Promise<void> {}
    }
    @Aspect()
    @EnableAspectJAutoProxy()
    class Auditing {
      @Transactional()
      async note(): Promise<void> {}
    }
    const warnings: string[] = [];
    await (await start([Enabled, Unconnected, Auditing], warnings)).close();
    expect(warnings.pop()).to.match(/no effect on '.*uditing'. An aspect/);
    await (await start([Enabled, Unconnected, UndeclaredProbe], warnings)).close();
    expect(warnings).to.eql([]);
    await (await start([Unconnected, UndeclaredProbe], warnings)).close();
    expect(warnings.join()).to.match(/^@Transactional has no effect on 'probe'. Add @EnableTransactionManagement/);
  });

  it("warns at start-up of a method that its class's annotation cannot cover", async () => {
    @Transactional()
    class Reports {
      total() {
        return this.load();
      }

      private load() {
        return isInside();
      }
    }
    const warnings: string[] = [];
    await (await start([Enabled, Reports], warnings)).close();
    expect(warnings.join()).to.match(/^A call through a transactional proxy will fail for Reports.total: /);
  });

  it('runs inside an aspect that has an order, and outside one that has none', async () => {
    const seen: string[] = [];
    @Aspect()
    @EnableAspectJAutoProxy()
    class Unordered {
      @Before('bean(probe)')
      async note(): Promise<void> {
        seen.push(`${this.constructor.name} ${await isInside()}`);
      }
    }
    @Aspect()
    @Order(1)
    class First extends Unordered {}
    await using context = await start([Enabled, Unordered, First, UndeclaredProbe]);
    await context.getBean<Probe>('probe').isInside();
    expect(seen).to.eql(['First false', 'Unordered true']);
  });

  it('refuses an option that it would ignore', () => {
    expect(() => EnableTransactionManagement({ mode: 'ASPECTJ' } as never)).to.throw("has no attribute 'mode'");
  });

  it("has Spring's setters on the template", async () => {
    const template = new TransactionTemplate(new RecordingManager());
    template.setIsolationLevel(Isolation.SERIALIZABLE);
    expect(await template.executeWithoutResult(() => 1)).to.equal(undefined);
    template.setPropagationBehavior(Propagation.NEVER);
    expect(await template.execute(isInside)).to.equal(false);
  });
});
