import {
  Autowired,
  type Class,
  createAnnotation,
  type InjectionMetadata,
  type InjectionMetadataPostProcessor,
  Qualifier,
  UNKNOWN,
} from '@vernal/core';
import { expect } from 'chai';
import { start } from './support.js';

class Clock {
  now = 42;
}

describe('injection annotations of your own', () => {
  it('compose @Autowired', async () => {
    const Named = createAnnotation<{ value: string }, 'value'>('Named', {
      main: 'value',
      composes: ({ value }) => [Autowired(), Qualifier(value)],
    });
    class Atomic extends Clock {}
    class Shop {
      @Named('atomic') clock!: Clock;
    }
    expect((await start([Shop, Clock, Atomic])).getBean(Shop).clock).to.be.instanceOf(Atomic);
  });

  it("may be another library's, which a post-processor explains to the container", async () => {
    class Shop {
      static wiring = { parameters: ['clock'], field: 'backup', init: 'open' };
      backup: unknown;
      opened: unknown[] = [];
      constructor(readonly first: unknown) {}
      open() {
        this.opened = [this.first, this.backup];
      }
    }
    class WiringReader implements InjectionMetadataPostProcessor {
      postProcessInjectionMetadata(metadata: InjectionMetadata, beanClass: Class) {
        const { wiring } = beanClass as Partial<typeof Shop>;
        if (!wiring) return;
        metadata.autowireConstructor = true;
        metadata.parameterHints.push(({ index }) => ({ beanName: wiring.parameters[index] }));
        metadata.members.push({
          dependencies: [{ type: UNKNOWN, beanName: 'clock', required: true, description: `field '${wiring.field}'` }],
          inject: (bean, value) => Reflect.set(bean, wiring.field, value),
        });
        metadata.initMethods.push({ name: wiring.init, invoke: (bean) => Reflect.get(bean, wiring.init).call(bean) });
      }
    }
    const context = await start([Shop, Clock, WiringReader]);
    expect(context.getBean(Shop).opened).to.have.members([context.getBean(Clock), context.getBean(Clock)]);
  });
});
