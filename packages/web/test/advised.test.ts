import { Around, Aspect, EnableAspectJAutoProxy, type ProceedingJoinPoint } from '@vernal/aop';
import { GetMapping, RestController } from '@vernal/web';
import { expect } from 'chai';
import { closeAll, failureOf, serve } from './support.js';

@Aspect()
@EnableAspectJAutoProxy()
class Bracketing {
  @Around('execution(* get*(..)) && bean(*Controller)')
  bracket(call: ProceedingJoinPoint) {
    return [call.proceed()];
  }
}

interface Named {
  getName(): string;
}

describe('a controller behind a proxy', () => {
  afterEach(closeAll);

  it('is bound by its own declarations, and called through its advice', async () => {
    @RestController()
    class DoubleController {
      readonly #factor = 2;

      @GetMapping('/{n}') getDouble(n: number) {
        return n * this.#factor;
      }
    }
    expect((await (await serve([Bracketing, DoubleController])).send('GET /21')).body).to.eql([42]);
  });

  it('stops start-up if an interface proxy hides a handler', async () => {
    @RestController()
    class NamedController implements Named {
      getName() {
        return 'name';
      }
      @GetMapping() other() {}
    }
    expect(await failureOf(serve([Bracketing, NamedController]))).to.contain('set proxyTargetClass');
  });
});
