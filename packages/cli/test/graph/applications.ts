import type { Advisor, Application, Bean, Injection } from '../../dist/inspection/model.js';

export function application(beans: Bean[], rest: Partial<Application> = {}): Application {
  return { beans, advisors: [], cycles: [], problems: [], ...rest };
}

/** A name among what it is `given` stands for a constructor parameter. */
export function bean(name: string, given: (string | Injection)[] = [], rest: Partial<Bean> = {}): Bean {
  const type = name.charAt(0).toUpperCase() + name.slice(1);
  const injections = given.map((each): Injection => {
    if (typeof each !== 'string') return each;
    return { point: `constructor parameter '${each}'`, phase: 'construction', beans: [each] };
  });
  return {
    name,
    type,
    aliases: [],
    scope: 'singleton',
    lazy: false,
    primary: false,
    role: 'application',
    injections,
    ...rest,
  };
}

export function property(name: string, rest: Partial<Injection> = {}): Injection {
  return { point: `property '${name}'`, phase: 'population', beans: [name], ...rest };
}

function advised(methods: Record<string, number[]>): Pick<Bean, 'proxy'> {
  const rows = Object.entries(methods).map(([name, advisors]) => ({
    name,
    advice: advisors.map((advisor) => ({ advisor, conditional: false })),
  }));
  return { proxy: { kind: 'class', interfaces: [], methods: rows } };
}

const ADVISORS: Advisor[] = [
  { kind: 'around', label: 'timing.time', bean: 'timing', pointcut: 'execution(public * shop..*Service.*(..))' },
  { kind: 'after-throwing', label: 'timing.failed', bean: 'timing', pointcut: 'within(shop.orders..*)' },
];

/** Ten beans of the application's, and one of Vernal's. */
export const SHOP = application(
  [
    bean('checkout', ['orderService', 'pricing', property('cart', { phase: 'use' })]),
    bean('cart', ['pricing'], { scope: 'prototype' }),
    bean(
      'orderService',
      [
        { ...property('orders'), reason: 'of 2 candidates, it is primary', passedOver: ['archive'] },
        property('paymentService'),
      ],
      {
        className: 'shop.orders.OrderService',
        aliases: ['ordering'],
        location: { file: 'src/shop/orders/order-service.ts', line: 12 },
        ...advised({ place: [0, 1], cancel: [0] }),
      },
    ),
    bean('paymentService', [property('orderService'), 'clock'], advised({ charge: [0] })),
    bean('pricing', ['clock']),
    bean('orders', ['dataSource'], { type: 'Repository<Order>', primary: true }),
    bean('archive', ['dataSource'], { type: 'Repository<Order>', lazy: true }),
    bean('dataSource', [property('password', { beans: [], value: '******' })], { type: 'Pool' }),
    bean('clock'),
    bean('timing'),
    bean('autoProxyCreator', [], { role: 'infrastructure' }),
  ],
  {
    advisors: ADVISORS,
    cycles: [{ beans: ['orderService', 'paymentService'], resolvable: true }],
    problems: [
      {
        severity: 'warning',
        code: 'self-call',
        bean: 'orderService',
        message: 'place() calls this.cancel(), which bypasses its advice.',
      },
    ],
  },
);

export const AWKWARD_NAMES = [
  'say "hi"',
  "it's",
  'two\nlines',
  'ends with \\',
  '\\N',
  '</script><b>bold</b>',
  '<!-- <script>',
  ']]>',
  'a &amp; b',
  '#35;',
  'end',
  'graph',
  'subgraph',
  'node',
  'digraph',
  'click',
  'direction TB',
  'a --> b',
  '%% note',
  '`code`',
  '**strong**',
  '$$x$$',
  'fa:fa-car',
  '1. first',
  '__proto__',
  'constructor',
  'a.b',
  'a-b',
  'größe',
  '订单服务',
  '用户服务',
  '🙂',
  'nul\0',
  'half\ud800',
];

/** As the drawings spell them. */
export const SHOWN_NAMES = AWKWARD_NAMES.map((name) =>
  name.replace('\n', '\\n').replace('\0', '\\u{0}').replace('half\ud800', 'half\\u{d800}'),
);

export const AWKWARD = application(
  AWKWARD_NAMES.map((name, index) => bean(name, index < 4 ? [] : [AWKWARD_NAMES[index - 4]!], { type: undefined })),
);

const FEATURES =
  'account billing cart catalog coupon customer delivery fraud inventory invoice ledger loyalty mail order payment refund report review search tax'.split(
    ' ',
  );
const TIERS = [
  ['Controller', 'AdminController', 'Job', 'Listener'],
  ['Service', 'QueryService', 'ImportService', 'ExportService', 'SyncService', 'Workflow', 'Facade'],
  ['Validator', 'Mapper', 'Policy', 'Cache', 'Publisher', 'Calculator', 'Factory', 'Store'],
  ['Repository', 'HistoryRepository', 'Client', 'Gateway', 'Index', 'Settings'],
];

/** Over 500 beans, with hubs, cycles and advice. The same on every run. */
export function largeApplication(packagedBy: 'feature' | 'layer'): Application {
  let seed = 7;
  const pick = <Item>(items: readonly Item[]): Item => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length]!;
  const hasCycle = (feature: string): boolean => FEATURES.indexOf(feature) % 6 === 1;
  const beans = FEATURES.flatMap((feature) =>
    TIERS.flatMap((roles, tier) =>
      roles.map((role) => {
        const below = TIERS[tier + 1] ?? [];
        const given: (string | Injection)[] = below.slice(0, pick([1, 2, 2])).map(() => feature + pick(below));
        if (tier === 1) given.push('logger', ...(pick([true, false]) ? [`${pick(FEATURES)}Repository`] : []));
        if (role.endsWith('Repository')) given.push('dataSource');
        if (hasCycle(feature) && role === 'Service') given.push(property(`${feature}Workflow`));
        if (hasCycle(feature) && role === 'Workflow') given.push(property(`${feature}Service`));
        const folder = packagedBy === 'feature' ? feature : ['web', 'service', 'domain', 'data'][tier];
        const proxy = role.endsWith('Service') ? advised({ run: [0] }) : {};
        return bean(feature + role, [...new Set(given)], { className: `shop.${folder}.${role}`, ...proxy });
      }),
    ),
  );
  const shared = ['logger', 'dataSource', 'timing'].map((name) =>
    bean(name, [], { className: `shop.support.${name}` }),
  );
  const cycles = FEATURES.filter(hasCycle).map((each) => ({
    beans: [`${each}Service`, `${each}Workflow`],
    resolvable: true,
  }));
  return application([...beans, ...shared], { advisors: ADVISORS.slice(0, 1), cycles });
}
