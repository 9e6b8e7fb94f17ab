import type { Method } from './advice/calculator.js';
import type { App, Dialect } from './apps/app.js';
import type { Suite, Target } from './suite.js';
import { type Job, LOOKUP_FORMS } from './workers/job.js';

const atMost = (limit: number, unit: string, value: number): Target => ({ bound: 'at most', limit, unit, value });

const PEERS = {
  Inversify: { library: 'inversify', dialect: 'inversify' },
  awilix: { library: 'awilix', dialect: 'plain' },
  tsyringe: { library: 'tsyringe', dialect: 'tsyringe' },
  Nest: { library: 'nest', dialect: 'nest' },
} as const;
type Peer = keyof typeof PEERS;

/** Vernal, the floor and some peers, each on its own dialect of one application. */
function field(floor: string, peers: Peer[], job: (library: string, dialect: Dialect) => Job): Record<string, Job> {
  return {
    [floor]: job('by-hand', 'plain'),
    Vernal: job('vernal', 'vernal'),
    ...Object.fromEntries(peers.map((peer) => [peer, job(PEERS[peer].library, PEERS[peer].dialect)])),
  };
}

const HUNDRED = { shape: 'web', size: 100, classesPerFile: 100 } as const;

function lookups(by: 'name' | 'class', peers: Peer[]): Suite {
  return {
    id: `singleton-by-${by}`,
    title: `A singleton by ${by}, 100 in rotation`,
    figure: 'ns',
    rounds: 7,
    jobs: field('Map.get', peers, (library, dialect) => {
      return { worker: 'lookup', library, by, app: { ...HUNDRED, dialect } };
    }),
    targets: (of) => [
      atMost(0.7, '× the fastest peer', of('Vernal') / Math.min(...peers.map((peer) => of(peer)))),
      atMost(1.5, '× Map.get', of('Vernal') / of('Map.get')),
    ],
  };
}

const lookupForms: Suite = {
  id: 'singleton-forms',
  title: 'A singleton by each form of lookup, in Vernal',
  figure: 'ns',
  rounds: 5,
  jobs: Object.fromEntries(
    LOOKUP_FORMS.map((form): [string, Job] => [
      `by ${form}`,
      { worker: 'lookup-forms', library: 'vernal', form, app: { ...HUNDRED, dialect: 'vernal' } },
    ]),
  ),
  targets: () => [],
};

/** Nest makes a transient provider only asynchronously. */
const TREE_PEERS: Peer[] = ['Inversify', 'awilix', 'tsyringe'];

const prototypes: Suite = {
  id: 'prototype-tree',
  title: 'A tree of 15 prototypes',
  figure: 'ns',
  rounds: 7,
  jobs: field('plain new', TREE_PEERS, (library, dialect) => {
    const by = library === 'awilix' ? 'name' : 'class';
    return { worker: 'tree', library, by, app: { dialect, shape: 'tree', size: 15, classesPerFile: 15 } };
  }),
  targets: (of) => [
    atMost(0.25, '× the fastest peer', of('Vernal') / Math.min(...TREE_PEERS.map((peer) => of(peer)))),
    atMost(3, '× plain new', of('Vernal') / of('plain new')),
  ],
};

function calls(id: string, title: string, method: Method, floor: string, limit: number): Suite {
  const job = (library: string): Job => ({ worker: 'call', library, method });
  return {
    id,
    title,
    figure: 'ns',
    rounds: 7,
    jobs: {
      [floor]: job('by-hand'),
      Vernal: job('vernal'),
      ...(/around/i.test(method) && { AspectJS: job('aspectjs') }),
    },
    targets: (of) => [atMost(limit, `× the ${floor}`, of('Vernal') / of(floor))],
  };
}

function start(library: string, app: Omit<App, 'shape'>, withImport = true): Job {
  const by = library === 'inversify' || library === 'nest' ? 'class' : 'name';
  return { worker: 'start', library, by, withImport, app: { ...app, shape: 'web' } };
}

const ONE_FILE = { size: 1000, classesPerFile: 1000 };
const xmlStart: Suite = {
  id: 'start-xml',
  title: 'Import and start 1,000 singletons, for Vernal from XML',
  figure: 'ms',
  rounds: 21,
  jobs: {
    'by hand': start('by-hand', { ...ONE_FILE, dialect: 'plain', indexed: true }),
    Vernal: start('vernal-xml', { ...ONE_FILE, dialect: 'plain', indexed: true }),
    'Vernal, no index': start('vernal-xml', { ...ONE_FILE, dialect: 'plain' }),
    Inversify: start('inversify', { ...ONE_FILE, dialect: 'inversify' }),
    Nest: start('nest', { ...ONE_FILE, dialect: 'nest' }),
  },
  targets: (of) => [
    atMost(1, '× Inversify', of('Vernal') / of('Inversify')),
    atMost(0.4, '× Nest', of('Vernal') / of('Nest')),
  ],
};

const MANY_FILES = { size: 1000, classesPerFile: 1 };
const scanStart: Suite = {
  id: 'start-scan',
  title: 'Import, scan and start 1,000 decorated classes in 1,000 files',
  figure: 'ms',
  rounds: 9,
  jobs: {
    'by hand': start('by-hand', { ...MANY_FILES, dialect: 'plain' }),
    Vernal: start('vernal', { ...MANY_FILES, dialect: 'vernal', indexed: true }),
    'Vernal, no index': start('vernal', { ...MANY_FILES, dialect: 'vernal' }),
    'Vernal, standard decorators': start('vernal', { ...MANY_FILES, dialect: 'vernal-standard', indexed: true }),
    Nest: start('nest', { ...MANY_FILES, dialect: 'nest' }),
  },
  targets: (of) => [atMost(1, '× Nest', of('Vernal') / of('Nest'))],
};

/** The library's import, and a file for each class, would add a constant that flatters the ratios below. */
const LARGE = { classesPerFile: 75, indexed: true };

function scale(id: string, classes: string, oneClass: boolean): Suite {
  const app = { ...LARGE, dialect: 'plain', oneClass } as const;
  return {
    id,
    title: `Start 1,000 and 10,000 beans from XML, ${classes}`,
    figure: 'ms',
    rounds: 5,
    jobs: {
      '10,000 by hand': start('by-hand', { ...app, size: 10_000 }, false),
      '1,000 beans': start('vernal-xml', { ...app, size: 1000 }, false),
      '10,000 beans': start('vernal-xml', { ...app, size: 10_000 }, false),
    },
    targets: (of) => [
      atMost(12, '× the time of 1,000', of('10,000 beans') / of('1,000 beans')),
      atMost(12, '× the heap of 1,000', of('10,000 beans', 'heap') / of('1,000 beans', 'heap')),
      atMost(2, ' kB of own heap a bean', (of('10,000 beans', 'heap') - of('10,000 by hand', 'heap')) / 10_000 / 1000),
    ],
  };
}

const aspects: Suite = {
  id: 'scale-aspects',
  title: 'Scan and start 7,500 beans, all advised by one of 100 aspects',
  figure: 'ms',
  rounds: 5,
  jobs: {
    'no aspects': start('vernal', { ...LARGE, size: 7500, dialect: 'vernal' }, false),
    '100 aspects': start('vernal', { ...LARGE, size: 7500, dialect: 'vernal', aspects: 100 }, false),
  },
  targets: (of) => [atMost(3, '× the start without', of('100 aspects') / of('no aspects'))],
};

const http: Suite = {
  id: 'http-json',
  title: 'A JSON route on loopback, 32 connections',
  figure: 'rate',
  rounds: 15,
  jobs: {
    'node:http': { worker: 'http', library: 'by-hand' },
    Vernal: { worker: 'http', library: 'vernal' },
    'Nest on Express': { worker: 'http', library: 'nest' },
  },
  targets: (of) => [
    { bound: 'at least', limit: 0.8, unit: '× node:http', value: of('Vernal') / of('node:http') },
    { bound: 'above', limit: 1, unit: '× Nest on Express', value: of('Vernal') / of('Nest on Express') },
  ],
};

export const SUITES: readonly Suite[] = [
  lookups('name', ['Inversify', 'awilix', 'tsyringe', 'Nest']),
  lookups('class', ['Inversify', 'tsyringe', 'Nest']),
  lookupForms,
  prototypes,
  calls('advice-around-1', 'A call through 1 around advice', 'oneAround', 'wrapper', 5),
  calls('advice-around-5', 'A call through 5 around advices', 'fiveArounds', 'wrappers', 5),
  calls('advice-none', 'An unadvised method on a class proxy', 'unadvised', 'direct call', 2),
  calls('advice-async', 'An async method with after-returning advice', 'afterReturning', 'async wrapper', 1.5),
  xmlStart,
  scanStart,
  scale('scale-beans', 'of one class', true),
  scale('scale-classes', 'of as many classes', false),
  aspects,
  http,
];
