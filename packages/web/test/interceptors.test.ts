import type { IncomingMessage, ServerResponse } from 'node:http';
import { Bean, Configuration, createAnnotation, Order } from '@vernal/core';
import {
  GetMapping,
  type HandlerInterceptor,
  type HandlerMethod,
  type InterceptorRegistry,
  MappedInterceptor,
  ResponseStatusException,
  RestController,
  ServerWebExchange,
  type WebMvcConfigurer,
} from '@vernal/web';
import { expect } from 'chai';
import { closeAll, expectProblem, serve } from './support.js';

const Secured = createAnnotation<{ role: string }>('Secured');
let trace: string[];

class Tracer implements HandlerInterceptor {
  label = '';

  async preHandle(request: IncomingMessage, response: ServerResponse) {
    trace.push(`pre ${this.label}`);
    if (request.headers['x-stop'] !== this.label) return true;
    response.statusCode = 403;
    return false;
  }
  postHandle(_request: IncomingMessage, response: ServerResponse) {
    trace.push(`post ${this.label}`);
    response.appendHeader('x-post', this.label);
  }
  afterCompletion(request: IncomingMessage, _response: ServerResponse, _handler: unknown, error: unknown) {
    trace.push(`after ${this.label}${error ? ' failed' : ''}`);
    if (request.headers['x-fail'] === this.label) throw new Error('cleanup');
  }
}
@Order(1)
class Outer extends Tracer {
  override label = 'outer';
}
@Order(2)
class Inner extends Tracer {
  override label = 'inner';
}

class Guard implements HandlerInterceptor {
  preHandle(): void {
    throw new ResponseStatusException(401);
  }
}

@RestController()
class Pages {
  @GetMapping('/{section}/{page}')
  @Secured({ role: 'reader' })
  page(page: string, exchange: ServerWebExchange) {
    trace.push('handler');
    if (page === 'fail') throw new ResponseStatusException(409);
    return exchange.attributes.get('seen') ?? 'page';
  }
}

describe('interceptors', () => {
  beforeEach(() => (trace = []));
  afterEach(closeAll);

  it('run in order before the handler, and in reverse after it', async () => {
    const app = await serve([Pages, Inner, Outer]);
    expect((await app.send('GET /a/b')).headers['x-post']).to.equal('inner, outer');
    expect(trace).to.eql([
      'pre outer',
      'pre inner',
      'handler',
      'post inner',
      'post outer',
      'after inner',
      'after outer',
    ]);
  });

  it('can end a request, and then only those that let it pass complete', async () => {
    const app = await serve([Pages, Inner, Outer]);
    expect((await app.send('GET /a/b', { headers: { 'x-stop': 'inner' } })).status).to.equal(403);
    expect(trace).to.eql(['pre outer', 'pre inner', 'after outer']);
  });

  it('all complete when the handler fails, or one of them does', async () => {
    const app = await serve([Pages, Inner, Outer]);
    expectProblem(await app.send('GET /a/fail', { headers: { 'x-fail': 'inner' } }), 409);
    expect(trace).to.eql(['pre outer', 'pre inner', 'handler', 'after inner failed', 'after outer failed']);
    expect(app.warnings).to.eql(['GET /a/fail failed: cleanup']);
  });

  it('see the handler method and the path variables', async () => {
    class Inspector implements HandlerInterceptor {
      preHandle(request: IncomingMessage, _response: ServerResponse, handler: HandlerMethod) {
        const { attributes, pathVariables } = ServerWebExchange.of(request);
        attributes.set('seen', [
          handler.beanName,
          handler.methodName,
          handler.getMethodAnnotation(Secured),
          pathVariables,
        ]);
      }
    }
    const app = await serve([Pages, Inspector]);
    expect((await app.send('GET /a/b')).body).to.eql([
      'pages',
      'page',
      { role: 'reader' },
      { section: 'a', page: 'b' },
    ]);
  });

  @Configuration()
  class ByConfigurer implements WebMvcConfigurer {
    constructor(private readonly guard: Guard) {}

    addInterceptors(registry: InterceptorRegistry) {
      registry.addInterceptor(this.guard).addPathPatterns('/admin/**').excludePathPatterns('/*/login');
    }
  }
  @Configuration()
  class ByBean {
    @Bean() mapped(guard: Guard): MappedInterceptor {
      return new MappedInterceptor(['/admin/**'], ['/*/login'], guard);
    }
  }

  for (const config of [ByConfigurer, ByBean]) {
    it(`apply to the paths given ${config.name}, however a path is spelt`, async () => {
      const app = await serve([Pages, Guard, config]);
      for (const path of ['/admin/a', '/admin/a/', '/%61dmin/a', '/admin/a?/login', '/admin/a%2Flogin'])
        expectProblem(await app.send(`GET ${path}`), 401);
      for (const path of ['/admin/login', '/public/a']) expect((await app.send(`GET ${path}`)).text).to.equal('page');
    });
  }
});
