import type { IncomingMessage } from 'node:http';
import { Order } from '@vernal/core';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  type MissingRequestValueException,
  NoHandlerFoundException,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
} from '@vernal/web';
import { expect } from 'chai';
import { closeAll, expectProblem, serve } from './support.js';

export class ShopError extends Error {}
export class SoldOut extends ShopError {}
@ResponseStatus({ code: 410, reason: 'It is gone.' })
class Gone extends Error {}

const THROWN: Record<string, () => unknown> = {
  shop: () => new ShopError('shop'),
  soldOut: () => new SoldOut('sold out'),
  wrapped: () => new Error('outer', { cause: new SoldOut('inner') }),
  range: () => new RangeError('range'),
  gone: () => new (class extends Gone {})('password=hunter2'),
  status: () => new ResponseStatusException(429, 'Slow down.', { headers: { 'Retry-After': 5 }, cause: 'hunter2' }),
  secret: () => Object.assign(new Error('hunter2 at /srv/app.js'), { status: 404 }),
  text: () => 'hunter2',
  nothing: () => undefined,
  bare: () => Object.create(null),
};

@RestController()
class Thrower {
  @GetMapping('/throw')
  async fail(kind: string) {
    throw THROWN[kind]!();
  }
}

@RestController()
class Careful extends Thrower {
  @ExceptionHandler()
  @ResponseStatus(409)
  shop(error: ShopError, request: IncomingMessage) {
    return `local ${error.message} ${request.method}`;
  }
}

@ControllerAdvice()
class Advice {
  @ExceptionHandler(ShopError) shop() {
    return ResponseEntity.status(400).body('advice shop');
  }
  @ExceptionHandler() async soldOut(error: SoldOut | RangeError) {
    return `advice ${error.message}`;
  }
  @ExceptionHandler(NoHandlerFoundException) notFound() {
    return ResponseEntity.notFound().body('nowhere');
  }
  @ExceptionHandler() missing(error: MissingRequestValueException) {
    return ResponseEntity.status(422).body(error.message);
  }
}

describe('errors', () => {
  afterEach(closeAll);

  it('give a 500 that shows nothing, and go to the logger', async () => {
    const app = await serve([Thrower]);
    for (const kind of ['secret', 'text', 'nothing', 'bare']) {
      const reply = await app.send(`GET /throw?kind=${kind}`);
      expectProblem(reply, 500);
      expect(reply.body).to.eql({
        type: 'about:blank',
        title: 'Internal Server Error',
        status: 500,
        instance: '/throw',
      });
    }
    expect(app.warnings).to.have.length(4).and.include('GET /throw failed: hunter2 at /srv/app.js');
  });

  it('can state their own status', async () => {
    const app = await serve([Thrower]);
    const [gone, status] = [await app.send('GET /throw?kind=gone'), await app.send('GET /throw?kind=status')];
    expectProblem(gone, 410, 'It is gone.');
    expectProblem(status, 429, 'Slow down.');
    expect([status.headers['retry-after'], app.warnings]).to.eql(['5', []]);
    expect(gone.text + status.text).not.to.contain('hunter2');
  });

  it('go to the handler of their nearest class, or of their cause', async () => {
    const app = await serve([Thrower, Advice]);
    const replies = await Promise.all(
      ['shop', 'soldOut', 'range', 'wrapped'].map((kind) => app.send(`GET /throw?kind=${kind}`)),
    );
    expect(replies.map(({ text }) => text)).to.eql(['advice shop', 'advice sold out', 'advice range', 'advice inner']);
  });

  it("go to the controller's own handlers before any advice", async () => {
    const app = await serve([Advice, Careful]);
    expect(await app.send('GET /throw?kind=soldOut')).to.include({ status: 409, text: 'local sold out GET' });
    expect((await app.send('GET /throw?kind=range')).text).to.equal('advice range');
  });

  it("let advice answer the dispatcher's own", async () => {
    const app = await serve([Thrower, Advice]);
    expect(await app.send('GET /other')).to.include({ status: 404, text: 'nowhere' });
    expect(await app.send('GET /throw')).to.include({ status: 422, text: "The query parameter 'kind' is required." });
  });

  it('go to advice in order, and only to advice that selects the controller', async () => {
    @RestControllerAdvice({ assignableTypes: Thrower, basePackages: 'elsewhere' })
    @Order(2)
    class Second {
      @ExceptionHandler() any(error: unknown) {
        return `second ${typeof error}`;
      }
    }
    @ControllerAdvice({ assignableTypes: Careful, annotations: Order })
    @Order(1)
    class First {
      @ExceptionHandler(Error) any() {
        return 'first';
      }
    }
    const app = await serve([Thrower, Advice, Second, First]);
    expect((await app.send('GET /throw?kind=shop')).text).to.equal('second object');
    expect((await app.send('GET /throw?kind=text')).text).to.equal('second string');
    expect((await app.send('GET /other')).text).to.equal('nowhere');
  });

  it('are both logged if their handler fails, which may also pass them on or translate them', async () => {
    @ControllerAdvice()
    class Clumsy {
      @ExceptionHandler() any(error: Error) {
        if (error instanceof RangeError) throw new ResponseStatusException(400, 'Out of range.');
        throw error instanceof ShopError ? new Error('clumsy') : error;
      }
    }
    const app = await serve([Thrower, Clumsy]);
    expectProblem(await app.send('GET /throw?kind=gone'), 410);
    expectProblem(await app.send('GET /throw?kind=range'), 400, 'Out of range.');
    expectProblem(await app.send('GET /throw?kind=shop'), 500);
    expect(app.warnings).to.eql(['GET /throw failed: shop', 'GET /throw failed: clumsy']);
  });
});
