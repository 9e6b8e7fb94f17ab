import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ClassPathXmlApplicationContext } from '@vernal/core';
import { TransactionTemplate } from '@vernal/tx';
import { expect } from 'chai';
import { DATABASE_URL, failureOf, messagesOf, onBoth } from './fixtures/databases.js';
import type { RecordingManager } from './fixtures/recording-manager.js';
import { mode, NoteJournal, type Notes, OutOfStock, type Reports } from './fixtures/shop/services.js';

const classpath = [fileURLToPath(new URL('fixtures', import.meta.url))];
const NAMESPACES = ['tx', 'aop', 'context', 'p'].map(
  (each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`,
);
const SPRING = 'org.springframework.transaction';
const RECORDING = '<bean id="transactionManager" class="RecordingManager"/>';
const NOTES = '<bean id="notes" class="shop.Notes"><constructor-arg><null/></constructor-arg></bean>';

/** `beans` starts on line 2. The data source, if any, is the bean `dataSource`. */
async function start(beans: string, dataSource?: object): Promise<ClassPathXmlApplicationContext> {
  const folder = mkdtempSync(path.join(tmpdir(), 'vernal-tx-'));
  const file = path.join(folder, 'beans.xml');
  writeFileSync(
    file,
    `<beans xmlns="http://www.springframework.org/schema/beans" ${NAMESPACES.join(' ')}>\n${beans}</beans>`,
  );
  try {
    // The fixtures have a method of undeclared type on purpose, of which start-up warns.
    const options = { classpath, properties: { slow: '0.01' }, logger: { warn() {} } };
    const context = new ClassPathXmlApplicationContext(file, options);
    if (dataSource)
      context.addBeanFactoryPostProcessor({
        postProcessBeanFactory: (factory) => factory.registerSingleton('dataSource', dataSource),
      });
    await context.refresh();
    return context;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const advice = (methods: string): string =>
  `<tx:advice id="txAdvice"><tx:attributes>${methods}</tx:attributes></tx:advice>`;
const advisor = (pointcut: string): string =>
  `<aop:config><aop:advisor advice-ref="txAdvice" pointcut="${pointcut}"/></aop:config>`;

onBoth('XML', (db) => {
  const data = `
    <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" p:dataSource-ref="dataSource"/>
    <bean id="notes" class="shop.Notes" autowire="constructor"/>`;

  it('<tx:annotation-driven> makes @Transactional work', async () => {
    await using context = await start(
      `${data} <tx:annotation-driven proxy-target-class="true"/> <bean class="shop.NoteJournal" autowire="constructor"/>`,
      db.source,
    );
    await context.getBean(NoteJournal).record('a');
    await failureOf(context.getBean(NoteJournal).record('b', new Error()));
    expect(await db.notes()).to.deep.equal(['a 1', 'a 2']);
  });

  it('<tx:advice> follows its rollback rules, and does not advise its own manager', async () => {
    const rules = advice('<tx:method name="*" no-rollback-for="Harmless, shop.OutOfStock"/>');
    await using context = await start(
      data + rules + advisor('bean(notes) or execution(* runInTransaction(..))'),
      db.source,
    );
    await failureOf(context.getBean<Notes>('notes').add('kept', new OutOfStock()));
    await failureOf(context.getBean<Notes>('notes').add('lost', new Error()));
    expect(await db.notes()).to.deep.equal(['kept']);
  });
});

describe('XML', () => {
  it('<tx:method> goes by the exact name, then the longest pattern, and takes placeholders', async () => {
    const methods = `
      <tx:method name="findAnd*"/>
      <tx:method name="findOne" propagation="NEVER"/>
      <tx:method name="*find*One*"/>
      <tx:method name="findSlowly" timeout="\${slow}"/>
      <tx:method name="find*" read-only="true"/>`;
    await using context = await start(
      `<context:property-placeholder/>${RECORDING}${NOTES}${advice(methods)}${advisor('bean(notes)')}`,
    );
    const notes = context.getBean<Notes>('notes');
    const modes = [await notes.findAll(), await notes.findAndLock(), await notes.findOne(), notes.findNow()];
    expect(modes).to.deep.equal(['read-only', 'read-write', 'none', 'none']);
    expect((await failureOf(notes.findSlowly())).message).to.contain('Notes.findSlowly: it timed out after 0.01 s');
  });

  it('<tx:advice> with no attributes goes by @Transactional, on the manager that it names', async () => {
    await using context =
      await start(`<context:annotation-config/> ${RECORDING} <bean id="other" class="RecordingManager"/> <bean id="reports" class="shop.Reports"/>
      <tx:advice id="txAdvice" transaction-manager="other"/> ${advisor('bean(reports)')}`);
    expect(await context.getBean<Reports>('reports').byClass()).to.equal('read-only');
    expect(context.getBean<RecordingManager>('other').events).to.have.length(3);
  });

  it('finds a manager by its <qualifier>', async () => {
    await using context = await start(`${RECORDING} <tx:annotation-driven/> <bean id="bean" class="shop.Filing"/>
      <bean id="other" class="RecordingManager"><qualifier value="archive"/></bean>`);
    await context.getBean<any>('bean').inArchive(mode);
    expect(context.getBean<RecordingManager>('other').events).to.have.length(3);
  });

  for (const [order, expected] of [
    [0, 'read-only'],
    [2, 'none'],
  ]) {
    it(`puts a transaction of order ${order} in its place among other advice`, async () => {
      await using context = await start(`${RECORDING} <tx:annotation-driven order="${order}"/>
        <bean id="reports" class="shop.Reports"/> <bean id="spy" class="shop.ModeInterceptor"/>
        <aop:config><aop:advisor advice-ref="spy" pointcut="bean(reports)" order="1"/></aop:config>`);
      expect(await context.getBean<Reports>('reports').byClass()).to.equal(expected);
    });
  }

  it("has Spring's TransactionProxyFactoryBean", async () => {
    const proxy = (id: string, more: string): string => `<bean id="${id}" parent="base">${more}</bean>`;
    const spy = (side: string): string =>
      `<property name="${side}Interceptors"><list><bean class="shop.ModeInterceptor"/></list></property>`;
    await using context = await start(`${RECORDING}${NOTES}
      <bean id="base" abstract="true" class="${SPRING}.interceptor.TransactionProxyFactoryBean" p:target-ref="notes"
            p:transactionManager-ref="transactionManager">
        <property name="transactionAttributes"><props><prop key="findA*"> PROPAGATION_REQUIRED , readOnly </prop></props></property>
      </bean> ${proxy('plain', '')} ${proxy('pre', spy('pre'))} ${proxy('post', spy('post'))}
      ${proxy('swapping', '<property name="target"><bean class="org.springframework.aop.target.HotSwappableTargetSource"><constructor-arg ref="notes"/></bean></property>')}`);
    const modes = await Promise.all(
      ['plain', 'pre', 'post', 'swapping'].map((name) => context.getBean<Notes>(name).findAll()),
    );
    expect(modes).to.deep.equal(['read-only', 'none', 'read-only', 'read-only']);
    expect(await context.getBean<Notes>('plain').findOne()).to.equal('none');
  });

  it("has Spring's TransactionInterceptor, with rules by type and method", async () => {
    await using context = await start(`${RECORDING}${NOTES}
      <bean id="interceptor" class="${SPRING}.interceptor.TransactionInterceptor" p:transactionManager-ref="transactionManager">
        <property name="transactionAttributeSource"><value>
          shop.Notes.findA*=PROPAGATION_REQUIRED,readOnly
          shop.Notes.findAnd*=PROPAGATION_REQUIRED
          shop.Reports.*=PROPAGATION_REQUIRED
        </value></property>
      </bean>
      <bean id="proxy" class="org.springframework.aop.framework.ProxyFactoryBean" p:interceptorNames="interceptor,notes"/>`);
    const notes = context.getBean<Notes>('proxy');
    expect([await notes.findAll(), await notes.findAndLock(), await notes.findOne()]).to.deep.equal([
      'read-only',
      'read-write',
      'none',
    ]);
  });

  it("has Spring's TransactionTemplate", async () => {
    await using context =
      await start(`${RECORDING} <bean class="${SPRING}.support.TransactionTemplate" p:readOnly="true" p:timeout="5"
      p:transactionManager-ref="transactionManager" p:propagationBehaviorName="PROPAGATION_NESTED" p:isolationLevelName="ISOLATION_SERIALIZABLE"/>`);
    expect(await context.getBean(TransactionTemplate).execute(mode)).to.equal('read-only');
  });

  (DATABASE_URL ? it : it.skip)('connects by a URL in a placeholder, or by a pool', async () => {
    await using context = await start(`<context:property-placeholder/> <context:annotation-config/>
      <bean id="a" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" p:dataSource="\${DATABASE_URL:}"/>
      <bean id="pool" class="pg#Pool" destroy-method="end">
        <constructor-arg><props><prop key="connectionString">\${DATABASE_URL}</prop></props></constructor-arg>
      </bean>
      <bean id="b" class="@vernal/tx#PgTransactionManager" lazy-init="true"><constructor-arg ref="pool"/></bean>`);
    // Before it connects: a pool with no URL would try the driver's default address.
    expect(context.getBean<any>('pool').options.connectionString === DATABASE_URL).to.equal(true);
    for (const name of ['a', 'b'])
      expect((await (await context.getBeanAsync<any>(name)).query('select current_user as name')).rows).to.deep.equal([
        { name: new URL(DATABASE_URL!).username },
      ]);
  });

  const mistakes: [string, string][] = [
    [
      advice('<tx:method name="a" readOnly="true"/>'),
      "beans.xml:2: <tx:method> has no attribute 'readOnly'. Did you mean 'read-only'?",
    ],
    [advice('<tx:method name="a" propagation="REQUIRE"/>'), "Did you mean 'REQUIRED'?"],
    [advice('<tx:method name="a" timeout="5s"/>'), "beans.xml:2: 'timeout' of <tx:method> is '5s'"],
    [advice('<tx:method name="a"/><tx:method name="a"/>'), "two rules for 'a'"],
    [advice(''), 'needs at least one method'],
    [advice('<tx:method name="a"/>'), 'PlatformTransactionManager'],
    [`${RECORDING}<tx:annotation-driven transaction-manager="typo"/><bean class="shop.Reports"/>`, 'typo'],
    ['<tx:annotation-driven mode="aspectj"/>', 'Transactions are not woven'],
    ['<tx:jta-transaction-manager/>', 'Java-only'],
    [`<bean class="${SPRING}.interceptor.TransactionInterceptor"/>`, 'Nothing is transactional'],
    [
      `<bean class="${SPRING}.interceptor.TransactionInterceptor" p:transactionAttributes="a=readonly"/>`,
      "Did you mean 'readOnly'?",
    ],
    [
      `<bean class="${SPRING}.interceptor.TransactionInterceptor" p:transactionAttributeSource="shop.Note.a=readOnly"/>`,
      'names an unknown type',
    ],
    [`<bean class="${SPRING}.interceptor.TransactionProxyFactoryBean"/>`, "needs its 'target'"],
    [`<bean class="${SPRING}.support.TransactionTemplate"/>`, "needs its 'transactionManager'"],
  ];
  for (const [beans, message] of mistakes)
    it(`stops start-up with: ${message}`, async () => expect(await messagesOf(start(beans))).to.contain(message));
});
