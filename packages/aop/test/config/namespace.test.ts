import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { AopUtils } from '@vernal/aop';
import { expect } from 'chai';
import type { Countable, Till } from '../aspectj/fixtures/store/services.js';
import { classpath, failureOf, logged, start, warnings } from '../aspectj/fixtures/support.js';

const BEANS = '<bean id="till" class="store.SimpleTill"/><bean id="plain" class="watch.Plain"/>';

/** The advice is on line 2. */
function withAdvice(advice: string, more: string = ''): ReturnType<typeof start> {
  return start(`${BEANS}${more}<aop:config><aop:aspect ref="plain">`, advice, '</aop:aspect></aop:config>');
}

describe('the aop namespace', () => {
  beforeEach(() => void logged());

  it('advises an async method with async around advice', async () => {
    await using context = await withAdvice('<aop:around method="audit" pointcut="execution(Promise *(..))"/>');
    expect(await context.getBean<Till>('till').pay(1)).to.eql({ total: 11 });
  });

  it('takes a pointcut over several lines, and the @Pointcut of a class', async () => {
    await using context = await withAdvice(
      '<aop:before method="named" pointcut="bean(till)\r\n\tand store.Pointcuts.ringing(item)"/>',
    );
    context.getBean<Till>('till').ring('tea');
    expect(logged()).to.eql(['named tea', 'ring tea']);
  });

  it('imports a class of pointcuts that cannot be required', () => {
    const script = path.join(classpath[0]!, 'late/main.mjs');
    expect(execFileSync(process.execPath, [script], { encoding: 'utf8' })).to.equal('advised\n');
  });

  it('works beside annotation-config, with a pointcut that is a plain bean', async () => {
    await using context = await withAdvice(
      '<aop:before method="before" pointcut-ref="ringing"/>',
      `<context:annotation-config/><bean id="ringing" class="org.springframework.aop.aspectj.AspectJExpressionPointcut"
        p:expression="execution(* ring(..))"/>`,
    );
    context.getBean<Till>('till').ring('tea');
    expect(logged()).to.eql(['before ring', 'ring tea']);
  });

  it('applies an advisor beside annotation-config', async () => {
    await using context = await start(
      `${BEANS}<context:annotation-config/><bean id="doubling" class="watch.Doubling"/>`,
      '<aop:config><aop:advisor advice-ref="doubling" pointcut="execution(number *(..))"/></aop:config>',
    );
    expect(context.getBean<Till>('till').ring('tea')).to.equal(4);
  });

  it('keeps the name and aliases of a bean for its scoped proxy', async () => {
    await using context = await start(
      '<bean id="tally" name="other" class="store.Tally" scope="prototype"><aop:scoped-proxy proxy-target-class="false"/></bean>',
    );
    const tally = context.getBean<Countable>('other');
    expect([tally.tick(), tally.tick(), AopUtils.isJdkDynamicProxy(tally)]).to.eql([1, 1, true]);
  });

  it('warns of a surplus parenthesis, and of a result that nothing takes', async () => {
    await using _context = await withAdvice(
      '<aop:after-returning method="before" pointcut="bean(till))" returning="result"/>',
    );
    expect(warnings.map((warning) => warning.replace(/^.*beans.xml/, ''))).to.eql([
      ":2: Plain.before has no parameter for 'result', so it is not given that.",
      ":2: The pointcut 'bean(till))' ends with a surplus ')'.",
    ]);
  });

  describe('stops start-up', () => {
    const faults = {
      '<aop:before method="before" pointcut="execution(* ring(..)) AND bean(till)"/>':
        "Bad pointcut (beans.xml:2): Expected '&&', '||' or the end of the expression, but found 'AND'. 'and', 'or' and 'not' are written in lower case.\n" +
        '  execution(* ring(..)) AND bean(till)\n' +
        '                        ^',
      '<aop:before method="before"\n\npointcut="within(store.Til)"/>':
        "Bad pointcut (beans.xml:4): There is no type 'store.Til'. Did you mean 'store.Till'?\n  within(store.Til)\n         ^",
      '<aop:pointcut id="unused" expression="call(* *(..))"/>':
        "Bad pointcut (beans.xml:2): The designator 'call' is not supported.",
      '<aop:before method="befor" pointcut="bean(*)"/>':
        "The aspect Plain has no method 'befor'. Did you mean 'before'?",
      '<aop:before method="named" pointcut="bean(*)"/>':
        "Bad pointcut (beans.xml:2): The parameter 'item' is not bound.",
      '<aop:after method="audit" pointcut="bean(*)"/>':
        'Plain.audit (beans.xml:2) takes a ProceedingJoinPoint, which only around advice can.',
      '<aop:after-returning method="named" pointcut="bean(*)" returning="items"/>':
        "has no parameter 'items' to take its result or its error. Did you mean 'item'?",
      '<aop:before method="before" pointcut-ref="till"/>': "An aspect's pointcut-ref must name an <aop:pointcut>.",
      '<aop:before method="before"/>': "beans.xml:2: <aop:before> needs 'pointcut' or 'pointcut-ref'.",
      '<aop:before method="before" pointcutRef="x"/>':
        "beans.xml:2: <aop:before> has no attribute 'pointcutRef'. Did you mean 'pointcut-ref'?",
      '<aop:afterReturning method="before"/>': "Did you mean 'after-returning'?",
      '<aop:declare-parents types-matching="store.*" implement-interface="store.Till" default-impl="store.Tally"/>':
        "Tally cannot serve for the introduction of Till (beans.xml:2): it has no method 'ring'.",
      '<aop:declare-parents types-matching="store.Nope+" implement-interface="store.Countable" default-impl="store.Tally"/>':
        "Bad pointcut (beans.xml:2): There is no type 'store.Nope'.",
    };
    for (const [advice, message] of Object.entries(faults)) {
      it(`at ${advice.replaceAll('\n', ' ')}`, async () => {
        const failure = await failureOf(withAdvice(advice));

        expect(failure)
          .to.contain(message)
          .and.to.match(/beans\.xml:\d/);
      });
    }

    it('at an advice-ref to what is not advice', async () => {
      expect(
        await failureOf(
          start(BEANS, '<aop:config><aop:advisor advice-ref="plain" pointcut="bean(none)"/></aop:config>'),
        ),
      ).to.contain("The advice-ref 'plain' (beans.xml:2) is wrong.");
    });
  });
});
