import { Aspect, Before, EnableAspectJAutoProxy } from '@vernal/aop';
import { AnnotationConfigApplicationContext, Value } from '@vernal/core';
import { expect } from 'chai';

interface Counter {
  after(count: number): number;
}
class PlainCounter implements Counter {
  after(count: number) {
    return count + 1;
  }
}
@Aspect()
@EnableAspectJAutoProxy()
class Watch {
  calls = 0;
  @Before('execution(* after(..))') note() {
    this.calls++;
  }
}
class User {
  @Value("#{plainCounter.after('1')}") next: unknown;
}

describe('an expression that calls an interface proxy', () => {
  it('converts its arguments to the types that the interface declares', async () => {
    await using context = await AnnotationConfigApplicationContext.create([Watch, PlainCounter, User]);
    expect([context.getBean(User).next, context.getBean(Watch).calls]).to.eql([2, 1]);
  });
});
