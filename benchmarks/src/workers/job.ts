import type { Method } from '../advice/calculator.js';
import type { App } from '../apps/app.js';

export const LOOKUP_FORMS = ['name', 'name and type', 'provider', 'child context'] as const;
export type LookupForm = (typeof LOOKUP_FORMS)[number];

/** One measurement of one library, which gets a process of its own. `worker` names a file in this folder. */
export type Job = { library: string } & (
  | { worker: 'lookup' | 'tree'; app: App; by: 'name' | 'class' }
  | { worker: 'lookup-forms'; app: App; form: LookupForm }
  | { worker: 'start'; app: App; by: 'name' | 'class'; withImport: boolean }
  | { worker: 'call'; method: Method }
  | { worker: 'http' }
);

/** Nanoseconds for one operation, milliseconds for a start, bytes of heap, requests a second. */
export type Figures = Partial<Record<'ns' | 'ms' | 'heap' | 'rate', number>>;

export function readJob<Worker extends Job['worker']>(): Job & { worker: Worker } {
  return JSON.parse(process.argv[2]!) as Job & { worker: Worker };
}

export function finish(figures: Figures): void {
  process.stdout.write(JSON.stringify(figures), () => process.exit());
}
