import {
  annotatedMembers,
  annotationOfType,
  annotationsOf,
  type AttributesOf,
  classType,
  createAnnotation,
  findAnnotation,
  findMethods,
  getAnnotation,
  getAnnotations,
  parameterAnnotationsOf,
} from '@vernal/core';
import { expect } from 'chai';

interface Level {
  level: string;
  retries?: number;
}
const Audited = createAnnotation<Level, 'level'>('Audited', { main: 'level', defaults: { retries: 1 } });
const Tracked = createAnnotation('Tracked', { inherited: true });
const Tag = createAnnotation<{ value: string }>('Tag', { main: 'value', repeatable: true });
const Critical = createAnnotation('Critical', { composes: [Audited('high')] });

describe('annotations', () => {
  it('takes the main attribute alone or an object, and fills in defaults', () => {
    @Audited('low')
    class Shop {
      @Audited({ level: 'high', retries: 3 }) buy() {}
    }
    expect(getAnnotation(Audited, Shop)).to.deep.equal({ level: 'low', retries: 1 });
    expect(getAnnotation(Audited, Shop, 'buy')).to.deep.equal({ level: 'high', retries: 3 });
  });

  it('composes, and a written annotation wins over a composed one', () => {
    const Named = createAnnotation<{ name: string }>('Named', { composes: ({ name }) => [Tag(name), Critical()] });
    @Named({ name: 'a' })
    class Composed {}
    @Critical()
    @Audited('low')
    class Both {}
    expect(annotationsOf(Composed).map((use) => use.annotation.annotationName)).to.deep.equal([
      'Named',
      'Tag',
      'Critical',
      'Audited',
    ]);
    expect(getAnnotation(Audited, Both)?.level).to.equal('low');
  });

  it('passes only inherited annotations to a subclass, and none to an override', () => {
    @Tracked()
    @Audited('base')
    class Base {
      @Audited('kept') kept() {}
      @Audited('lost') overridden() {}
    }
    class Sub extends Base {
      override overridden() {}
    }
    expect(getAnnotation(Tracked, Sub)).to.deep.equal({});
    expect(getAnnotation(Audited, Sub)).to.equal(undefined);
    expect(getAnnotation(Audited, Sub, 'kept')?.level).to.equal('kept');
    expect(getAnnotation(Audited, Sub, 'overridden')).to.equal(undefined);
    expect(findAnnotation(Audited, Sub, 'overridden')?.level).to.equal('lost');
  });

  it('keeps repeated annotations in the order written', () => {
    @Tag('a')
    @Tag('b')
    class Shop {}
    expect(getAnnotations(Tag, Shop)).to.deep.equal([{ value: 'a' }, { value: 'b' }]);
  });

  it('reaches #private members, and keeps those of one name in two classes apart', () => {
    class Base {
      @Tag('base') #secret = '';
      reveal() {
        return this.#secret;
      }
    }
    class Sub extends Base {
      @Tag('sub') #secret = '';
      override reveal() {
        return `${super.reveal()} ${this.#secret}`;
      }
    }
    const sub = new Sub();
    for (const member of annotatedMembers(Sub, Tag)) member.set(sub, member.attributes.value);
    expect(sub.reveal()).to.equal('base sub');
  });

  it('works by plain call, as legacy decorators do', () => {
    class Shop {
      static open() {}
      set stock(_: unknown) {}
    }
    Tag('class')(Shop);
    Tag('field')(Shop.prototype, 'orders');
    Tag('setter')(Shop.prototype, 'stock');
    Tag('static')(Shop, 'open');
    Tag('parameter')(Shop, undefined, 1);
    expect(annotatedMembers(Shop, Tag).map((each) => [each.name, each.kind, each.static])).to.deep.equal([
      ['orders', 'field', false],
      ['stock', 'accessor', false],
      ['open', 'method', true],
    ]);
    expect(parameterAnnotationsOf(Shop, undefined, 1)[0]?.attributes).to.deep.equal({ value: 'parameter' });
    expect(parameterAnnotationsOf(Shop, undefined, 0)).to.deep.equal([]);
  });

  it("gives a constructor's parameter annotations only to subclasses that inherit it", () => {
    class Base {
      constructor(readonly name: string) {}
    }
    class Inherits extends Base {}
    class Declares extends Base {
      constructor(port = 80) {
        super(String(port));
      }
    }
    Tag('name')(Base, undefined, 0);
    expect(parameterAnnotationsOf(Inherits, undefined, 0)).to.have.length(1);
    expect(parameterAnnotationsOf(Declares, undefined, 0)).to.have.length(0);
  });

  it('refuses misuse, and says how to write it', () => {
    const OnMethods = createAnnotation('OnMethods', { targets: ['method'] });
    class Shop {}
    Tracked()(Shop);
    expect(() => OnMethods()(Shop)).to.throw("@OnMethods stands on the class 'Shop', but belongs on: method.");
    expect(() => Tracked()(Shop)).to.throw('may be written only once');
    expect(() => (Tracked as any)(Shop, { kind: 'class' })).to.throw('Write @Tracked() with its parentheses.');
    expect(() => (Tag as any)('a', 'b')).to.throw('Give several values as an array.');
    expect(() => (Tracked as any)('a')).to.throw('takes its attributes as one object');
  });

  it("is found from a parameter's type", () => {
    class Advice {
      log(_a: Level, _b: AttributesOf<typeof Tag>, _c: string) {}
    }
    const parameters = findMethods(classType(Advice), 'log')[0]!.parameters!;
    expect(parameters.map(({ type }) => annotationOfType(type))).to.deep.equal([Audited, Tag, undefined]);
  });
});
