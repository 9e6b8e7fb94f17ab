import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildApp } from './apps/build-app.js';
import { median, quantile } from './statistics.js';
import type { Figures, Job } from './workers/job.js';

export interface Target {
  /** What `value` is, such as `× Map.get`. */
  unit: string;
  value: number;
  bound: 'at most' | 'at least' | 'above';
  limit: number;
}

/** One piece of work, those who do it, and what Vernal must reach. */
export interface Suite {
  id: string;
  title: string;
  figure: keyof Figures;
  rounds: number;
  jobs: Record<string, Job>;
  targets(medianOf: (label: string, figure?: keyof Figures) => number): Target[];
}

export interface Row {
  label: string;
  library: string;
  median: number;
  /** The first and third quartiles of the rounds. */
  spread: [number, number];
}

export interface Result {
  suite: Suite;
  rows: Row[];
  targets: Target[];
}

export function isMet({ value, bound, limit }: Target): boolean {
  return { 'at most': value <= limit, 'at least': value >= limit, above: value > limit }[bound];
}

/** Each round runs every job once, starting one further on, so that a slow spell of the machine hits all alike. */
export function runSuite(suite: Suite): Result {
  const jobs = Object.entries(suite.jobs);
  for (const [, job] of jobs) if ('app' in job) buildApp(job.app);
  const samples = new Map(jobs.map(([label]): [string, Figures[]] => [label, []]));
  for (let round = 0; round < suite.rounds; round++) {
    for (let turn = 0; turn < jobs.length; turn++) {
      const [label, job] = jobs[(round + turn) % jobs.length]!;
      samples.get(label)!.push(runJob(job));
    }
  }
  const figuresOf = (label: string, figure = suite.figure): number[] =>
    samples.get(label)!.map((each) => each[figure]!);
  const rows = jobs.map(([label, { library }]): Row => {
    const figures = figuresOf(label);
    return { label, library, median: median(figures), spread: [quantile(figures, 0.25), quantile(figures, 0.75)] };
  });
  return { suite, rows, targets: suite.targets((label, figure) => median(figuresOf(label, figure))) };
}

function runJob(job: Job): Figures {
  const worker = path.join(import.meta.dirname, 'workers', `${job.worker}.js`);
  // A flag of V8 voids the compiled code that Node ships for its own modules, which then load three times as slowly.
  const flags = job.worker === 'start' && !job.withImport ? ['--expose-gc'] : [];
  const output = execFileSync(process.execPath, [...flags, worker, JSON.stringify(job)], {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
    timeout: 120_000,
  });
  return JSON.parse(output) as Figures;
}
