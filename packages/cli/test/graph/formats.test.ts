import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { render, type Request } from '../../dist/graph/render.js';
import type { Application } from '../../dist/inspection/model.js';
import { application, AWKWARD, bean, largeApplication, property, SHOP, SHOWN_NAMES } from './applications.js';
import { requireProgram } from './programs.js';

async function text(format: Request['format'], model: Application, rest: Partial<Request> = {}): Promise<string> {
  return (await render(model, { format, title: 'shop', ...rest })).text;
}

const namesIn = (dot: string): string[] => [...dot.matchAll(/label="(\w+)/g)].map(([, name]) => name!);
const linksIn = (mermaid: string): string[] => mermaid.match(/b_\w+ \S*>\S* b_\w+/g) ?? [];

describe('vernal graph: what is drawn', () => {
  it("leaves Vernal's own beans out, unless they are asked for", async () => {
    expect(namesIn(await text('.dot', SHOP)))
      .to.have.length(10)
      .and.not.include('autoProxyCreator');
    expect(namesIn(await text('.dot', SHOP, { withInfrastructure: true }))).to.include('autoProxyCreator');
    expect(namesIn(await text('.dot', SHOP, { bean: 'autoProxyCreator' }))).to.eql(['autoProxyCreator']);
  });

  it("keeps those of Vernal's beans that are injected, give advice or have a problem", async () => {
    const own = ['injected', 'advice', 'broken', 'idle'].map((name) => bean(name, [], { role: 'infrastructure' }));
    const model = application([bean('user', ['injected']), ...own], {
      advisors: [
        { kind: 'advisor', label: 'advice', bean: 'advice' },
        { kind: 'advisor', label: 'noBean' },
      ],
      problems: [{ severity: 'error', code: 'missing-class', message: 'No class.', bean: 'broken' }],
    });
    expect(namesIn(await text('.dot', model))).to.eql(['user', 'injected', 'advice', 'broken', 'noBean']);
  });

  it("calls Vernal's own advisor by its label", async () => {
    const advisor = bean('org.example.internalAdvisor', [], { role: 'infrastructure' });
    const model = application([advisor], { advisors: [{ kind: 'advisor', label: 'transaction', bean: advisor.name }] });
    expect(namesIn(await text('.dot', model, { bean: advisor.name }))).to.eql(['transaction']);
  });

  it('draws one bean with its neighbours, by name or alias', async () => {
    expect(linksIn(await text('.mmd', SHOP, { bean: 'ordering' }))).to.have.members([
      'b_checkout --> b_orderService',
      'b_orderService --> b_orders',
      'b_orderService ==> b_paymentService',
      'b_paymentService ==> b_orderService',
      'b_timing -.->|advises| b_orderService',
    ]);
  });

  it('draws the whole cycle of that bean, and no link on demand as a part of it', async () => {
    const ring = [
      bean('a', ['b']),
      bean('b', ['c']),
      bean('c', ['d', property('a', { phase: 'use' })]),
      bean('d', ['a']),
    ];
    const model = application(ring, { cycles: [{ beans: ['a', 'b', 'c', 'd'], resolvable: false }] });
    const mermaid = await text('.mmd', model, { bean: 'a' });
    expect(linksIn(mermaid)).to.eql(['b_a ==> b_b', 'b_b ==> b_c', 'b_c ==> b_d', 'b_c -.-> b_a', 'b_d ==> b_a']);
    expect(mermaid).to.include('class b_a,b_b,b_c,b_d fault').and.include('unresolvable cycle');
  });

  it('makes one link of several injections of a bean, of the earliest phase', async () => {
    const model = application([bean('a', [property('b', { phase: 'use' }), 'b']), bean('b')]);
    expect(linksIn(await text('.mmd', model))).to.eql(['b_a --> b_b']);
  });
});

describe('vernal graph: Mermaid', () => {
  it('writes names with nothing in them that Mermaid reads as syntax', async () => {
    const nodes = [...(await text('.mmd', AWKWARD)).matchAll(/^ {2}(b_\w*)\("<b>(.*)<\/b>"\)$/gm)];
    for (const sequence of ['#92;n', '#36;#36;', '#58;fa']) expect(nodes.join()).not.to.include(sequence);
    const labels = nodes.map(([, , label]) => label!.replaceAll('<wbr>', ''));
    expect(new Set(nodes.map(([, id]) => id)).size).to.equal(SHOWN_NAMES.length);
    expect(labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code)))).to.eql(
      SHOWN_NAMES,
    );
    for (const label of labels) expect(label.replace(/#\d+;/g, '')).not.to.match(/["<>&#`*_$%:\\]|direction /);
  });

  it('warns of a diagram that is too large for Mermaid', async () => {
    const warningOf = async (model: Application) => (await render(model, { format: '.mmd', title: '' })).warning;
    expect(await warningOf(SHOP)).to.equal(undefined);
    expect(await warningOf(largeApplication('feature')))
      .to.include('at most 500 links')
      .and.include('--bean');
  });
});

describe('vernal graph: DOT, as Graphviz reads it', () => {
  let dot: string;
  before(function () {
    dot = requireProgram(this, ['dot']);
  });

  async function drawn(model: Application): Promise<{ objects: any[]; edges: any[] }> {
    return JSON.parse(execFileSync(dot, ['-Tjson'], { input: await text('.dot', model), encoding: 'utf8' }));
  }
  const linesOf = (node: any): string[] => node._ldraw_.flatMap((step: any) => step.text ?? []);

  it('shows every name as it is', async () => {
    const { objects } = await drawn(AWKWARD);
    expect(objects.map(linesOf)).to.eql(SHOWN_NAMES.map((name) => [name]));
  });

  it('shows types, cycles and advice', async () => {
    const { objects, edges } = await drawn(SHOP);
    expect(objects.map(linesOf)).to.deep.include.members([
      ['orders', 'Repository<Order>', 'primary'],
      ['paymentService', 'PaymentService', 'class proxy · cycle'],
      ['timing', 'Timing', 'around time()', 'after-throwing failed()'],
    ]);
    const targets = edges.filter(({ tail }) => objects[tail].name === 'b_timing').map(({ head }) => objects[head].name);
    expect(targets).to.eql(['b_orderService', 'b_paymentService']);
    expect(edges).to.have.length(13);
  });
});
