import {
  After,
  Around,
  Aspect,
  AspectJProxyFactory,
  Before,
  type JoinPoint,
  Pointcut,
  type ProceedingJoinPoint,
} from '@vernal/aop';
import { expect } from 'chai';
import { Product, SoldOutError } from './fixtures/store/model.js';
import { type Countable, log, Shelf, SimpleTill, type Till } from './fixtures/store/services.js';
import { advised, classpath, logged } from './fixtures/support.js';
import { Binding, Counting, Five, Introducing, Misspelt, PerTarget } from './fixtures/watch/aspects.js';

describe('@Aspect', () => {
  beforeEach(() => void logged());

  it('runs the five kinds in the order of today’s Spring, however they are written', () => {
    const till = advised(new SimpleTill(), new Five());
    expect(till.ring('tea')).to.equal(2);
    expect(logged()).to.eql(['in', 'before tea', 'ring tea', 'returned 2', 'after', 'out']);
    expect(() => till.ring('gone')).to.throw(SoldOutError);
    expect(logged()).to.eql(['in', 'before gone', 'ring gone', 'threw gone', 'after', 'out']);
  });

  it('gives after-throwing advice only the errors of its type', () => {
    expect(() => advised(new SimpleTill(), Five).ring('odd')).to.throw(TypeError);
    expect(logged()).to.eql(['in', 'before odd', 'ring odd', 'after', 'out']);
  });

  it('runs after advice when a promise settles', async () => {
    const till = advised(new SimpleTill(), Five);
    expect(await till.pay(5)).to.eql({ total: 5 });
    expect(logged().slice(-3)).to.eql(['paid', 'returned {"total":5}', 'after']);
    expect(await till.pay(-1).catch((error: unknown) => error)).to.be.instanceOf(SoldOutError);
    expect(logged().slice(-3)).to.eql(['paid', 'threw negative', 'after']);
  });

  it('binds the attributes of annotations on methods, classes and arguments', () => {
    const factory = new AspectJProxyFactory(new Shelf(), { classpath });
    factory.setProxyTargetClass(true);
    factory.addAspect(Binding);
    const shelf = factory.getProxy();
    shelf.save(new Product('tea'));
    shelf.clear();
    shelf.take(new Product('tea'));
    shelf.take('not an entity');
    shelf.tag('a', 'b');
    expect(logged()).to.eql(['requires clerk', 'within shelves', 'argument products', 'rest a+b']);
  });

  it('binds through a named pointcut of another class, which it loads', () => {
    advised(new SimpleTill(), Binding).ring('tea');
    expect(logged()).to.eql(['named tea', 'ring tea']);
  });

  it('matches a result by its declared type where it is an object literal', async () => {
    await advised(new SimpleTill(), Binding).pay(7);
    expect(logged()).to.eql(['paid', 'receipt 7']);
  });

  it('introduces an interface, with a delegate for each target', () => {
    const [one, other] = [1, 2].map(() => advised<Till>(new SimpleTill(), Introducing) as Till & Countable);
    one!.ring('tea');
    expect([one!.tick(), other!.tick()]).to.eql([2, 1]);
  });

  it('takes advice that is inherited, #private, static or an arrow function, by name within a kind', () => {
    abstract class Base {
      @Pointcut('execution(* pay(..))')
      scope(): void {}

      @Before('scope()')
      inherited(): void {
        log.push('inherited');
      }
    }
    @Aspect()
    class Derived extends Base {
      readonly #label = 'private';

      @Pointcut('execution(* ring(..))')
      override scope(): void {}

      @Before('scope()')
      static still(): void {
        log.push('static');
      }

      @Before('scope()')
      arrow = (call: JoinPoint): void => void log.push(`arrow ${call.getArgs()}`);

      @After('scope()')
      // oxlint-disable-next-line no-unused-private-class-members
      #hidden(): void {
        log.push(this.#label);
      }
    }
    advised(new SimpleTill(), Derived).ring('tea');
    expect(logged()).to.eql(['arrow tea', 'inherited', 'static', 'ring tea', 'private']);
  });

  it('describes the join point', () => {
    let seen!: JoinPoint;
    @Aspect()
    class Watching {
      @Before('execution(* ring(..))')
      keep(call: JoinPoint): void {
        seen = call;
        call.getArgs()[0] = 'changed';
      }
    }
    const target = new SimpleTill();
    const till = advised(target, Watching);
    till.ring('tea', 3);
    const signature = seen.getSignature();
    expect(logged()).to.eql(['ring tea']);
    expect([seen.getThis(), seen.getTarget(), signature.getDeclaringType()]).to.have.ordered.members([
      till,
      target,
      SimpleTill,
    ]);
    expect([seen.getKind(), seen.getArgs(), signature.getParameterNames()]).to.eql([
      'method-execution',
      ['tea', 3],
      ['item', 'count'],
    ]);
    expect([seen.toShortString(), `${seen}`, seen.toLongString()]).to.eql([
      'execution(Till.ring(..))',
      'execution(number store.Till.ring(string,number))',
      'execution(public number store.Till.ring(string,number))',
    ]);
    expect(seen.getSourceLocation()!.file).to.match(/services\.ts$/);
  });

  it('lets proceed() take any number of arguments that the method can', () => {
    @Aspect()
    class Replacing {
      constructor(readonly args: unknown[]) {}

      @Around('execution(* ring(..))')
      replace(call: ProceedingJoinPoint): unknown {
        return call.proceed(this.args);
      }
    }
    const ring = (...args: unknown[]): number => advised(new SimpleTill(), new Replacing(args)).ring('tea');
    expect(ring('jam', 4)).to.equal(8);
    expect(() => ring()).to.throw('proceed() was given 0 arguments for number store.Till.ring(string,number).');
    expect(() => ring('jam', 4, 5)).to.throw('proceed() was given 3 arguments');
  });

  describe('refuses', () => {
    const refusal = (aspect: object): string => {
      try {
        advised(new SimpleTill(), aspect);
      } catch (error) {
        return (error as Error).message.replaceAll(/\([^()]*:\d+\)/g, '(here)');
      }
      throw new Error('It did not fail.');
    };

    it('an unknown pointcut, with a caret and a suggestion', () => {
      expect(refusal(Misspelt)).to.equal(
        "Bad pointcut (here): 'inStor' is neither a designator nor a named pointcut. Did you mean 'inStore'?\n  inStor()\n  ^",
      );
    });

    it('a class that is no aspect, and one instance of an aspect that needs many', () => {
      expect(refusal(Counting)).to.equal('The aspect Counting (here) has no @Aspect().');
      expect(refusal(new PerTarget())).to.contain('is pertarget, so it needs many instances');
    });

    it('an instantiation model that proxies cannot give', () => {
      @Aspect('percflow(within(*))')
      class Flowing {}
      expect(refusal(Flowing)).to.contain("has 'percflow(within(*))', but @Aspect takes perthis(...)");
    });

    it('pointcuts that refer to each other, though nothing uses them', () => {
      @Aspect()
      class Circular {
        @Pointcut('b()') a(): void {}
        @Pointcut('a()') b(): void {}
      }
      expect(refusal(Circular)).to.match(/refers to itself: .*Circular\.b → .*Circular\.a → .*Circular\.b/);
    });

    it('a misspelt attribute, a misplaced join point and an annotation with no type', () => {
      @Aspect()
      class Misplaced {
        @Before('args(item)') note(_item: string, _call: JoinPoint): void {}
      }
      @Aspect()
      class Vague {
        @Before('@annotation(_marker)') note(_marker: object): void {}
      }
      expect(() => Before({ value: 'within(*)', argName: 'x' } as never)).to.throw(
        "@Before has no attribute 'argName'. Did you mean 'argNames'?",
      );
      expect(refusal(Misplaced)).to.equal('Misplaced.note (here) must take its join point as the first parameter.');
      expect(refusal(Vague)).to.contain('Declare it as _marker: AttributesOf<typeof TheAnnotation>.');
    });
  });
});
