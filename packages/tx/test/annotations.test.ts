import { AopUtils, type MethodInvocation, ProxyFactory } from '@vernal/aop';
import { AnnotationConfigApplicationContext, Bean, type Class, Configuration } from '@vernal/core';
import {
  AnnotationTransactionAttributeSource,
  DataSourceTransactionManager,
  EnableTransactionManagement,
  TransactionInterceptor,
  type TransactionManagementOptions,
} from '@vernal/tx';
import { expect } from 'chai';
import { failureOf, messagesOf, onBoth } from './fixtures/databases.js';
import { RecordingManager } from './fixtures/recording-manager.js';
import * as shop from './fixtures/shop/services.js';

async function start(classes: Class[], managers: Record<string, object>, options?: TransactionManagementOptions) {
  @Configuration()
  @EnableTransactionManagement(options)
  class Config {}
  // The fixtures have a method of undeclared type on purpose, of which start-up warns.
  const context = new AnnotationConfigApplicationContext([], { logger: { warn() {} } });
  context.register(Config, ...classes);
  for (const [name, manager] of Object.entries(managers)) context.getBeanFactory().registerSingleton(name, manager);
  await context.refresh();
  return context;
}

onBoth('@Transactional', (db) => {
  it('carries the transaction to a repository, and commits or rolls back by the error', async () => {
    @Configuration()
    class Data {
      @Bean()
      database(): DataSourceTransactionManager {
        return new DataSourceTransactionManager(db.source);
      }
    }
    const context = await start([Data, shop.Notes, shop.NoteJournal], {});
    const journal = context.getBean<shop.Journal>('noteJournal');
    const manager = context.getBean(DataSourceTransactionManager);
    expect(AopUtils.isJdkDynamicProxy(journal)).to.equal(true);
    const error = new Error();
    const [, thrown] = await Promise.all([
      journal.record('a'),
      failureOf(journal.record('b', error)),
      failureOf(journal.record('c', new shop.OutOfStock())),
    ]);
    expect(thrown).to.equal(error);
    expect(await db.notes()).to.deep.equal(['a 1', 'a 2', 'c 1', 'c 2']);
    await context.close();
    expect((await failureOf(manager.query('select 1'))).message).to.contain('closed');
  });
});

describe('@Transactional', () => {
  it('is found on the method, an overridden one, or the declaring class', async () => {
    await using context = await start([shop.YearlyReports], { manager: new RecordingManager() });
    const reports = context.getBean(shop.YearlyReports);
    const expected = {
      byClass: 'read-only',
      declared: 'read-only',
      added: 'read-only',
      byMethod: 'read-write',
      arrow: 'read-write',
      inherited: 'none',
      selfCall: 'none',
    };
    for (const [method, mode] of Object.entries(expected))
      expect(await reports[method as keyof typeof expected](), method).to.equal(mode);
    expect(reports.synchronous()).to.equal('none');
    expect(() => reports.undeclared()).to.throw('Cannot tell whether Reports.undeclared returns a promise');
  });

  it('chooses among managers by name, and keeps their transactions apart', async () => {
    const [archive, transactionManager] = [new RecordingManager(), new RecordingManager()];
    await using context = await start([shop.Filing], { archive, transactionManager });
    const bean = context.getBean(shop.Filing);
    await failureOf(bean.inDefault(() => bean.inArchive(async () => {}).then(() => Promise.reject(new Error()))));
    expect(archive.events).to.deep.equal(['begin', 'commit', 'release']);
    expect(transactionManager.events).to.deep.equal(['begin', 'rollback', 'release']);
  });

  it('takes the default manager from @EnableTransactionManagement', async () => {
    const [a, b] = [new RecordingManager(), new RecordingManager()];
    await using context = await start([shop.Reports], { a, b }, { transactionManager: 'b' });
    await context.getBean(shop.Reports).byClass();
    expect([a.events.length, b.events.length]).to.deep.equal([0, 3]);
  });

  it('gives each attempt of a retry its own transaction, with no container', async () => {
    const manager = new RecordingManager();
    const factory = new ProxyFactory(new shop.Reports());
    factory.addAdvice({
      invoke: (call: MethodInvocation) => (call.proceed() as Promise<unknown>).then(() => call.proceed()),
    });
    factory.addAdvice(new TransactionInterceptor(manager, new AnnotationTransactionAttributeSource()));
    await factory.getProxy().byClass();
    expect(manager.events.join()).to.equal('begin,commit,release,begin,commit,release');
  });

  const one = { manager: new RecordingManager() };
  const mistakes: [string, Class, Record<string, object>, string][] = [
    [
      'a synchronous method',
      shop.Synchronous,
      one,
      'Synchronous.total cannot be transactional, since it does not return a promise.',
    ],
    ['a misspelt option', shop.Misspelt, one, "Misspelt.save: 'NESTD' is not a propagation. Did you mean 'NESTED'?"],
    ['a static method', shop.Static, one, '@Transactional cannot work on Static.save'],
    ['no manager', shop.Reports, {}, 'PlatformTransactionManager'],
    ['two managers', shop.Reports, { ...one, other: new RecordingManager() }, 'other'],
    ['an unknown manager', shop.Filing, one, "@Qualifier('archive')"],
  ];
  for (const [title, type, managers, message] of mistakes)
    it(`stops start-up on ${title}`, async () => expect(await messagesOf(start([type], managers))).to.contain(message));
});
