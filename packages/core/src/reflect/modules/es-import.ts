import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { IllegalStateException } from '../../support/errors.js';
import { memoized } from './files.js';

/*
 * The modules that are asked for together, as by a scan, are imported through one list of `export * as`. They are
 * then evaluated in the order asked, not in that in which the disk answers, and Node links their graph once, not once
 * for each. Only file URLs enter the list, as string literals.
 */

export type Exports = Readonly<Record<string, unknown>>;

interface Request {
  readonly file: string;
  resolve(exports: Exports | Promise<Exports>): void;
}

/** The list is its own URL, which Node parses again for each entry. */
const LONGEST_LIST = 24;

/** Taken now, before a test's fake timers can replace it. */
const { nextTick } = process;

const requests: Request[] = [];

export function importEsModule(file: string): Promise<Exports> {
  // From inside a promise's reaction, the next tick comes after all other reactions.
  if (requests.length === 0) void Promise.resolve().then(() => nextTick(() => void importAll(requests.splice(0))));
  return new Promise((resolve) => requests.push({ file, resolve }));
}

async function importAll(all: Request[]): Promise<void> {
  while (all.length > 0) {
    const some = all.splice(0, LONGEST_LIST);
    // If the list fails, each is tried alone, which tells whose failure it is.
    const list = some.length > 1 ? await importList(some).catch(() => undefined) : undefined;
    for (const [i, { file, resolve }] of some.entries())
      resolve(list ? (list[`m${i}`] as Exports) : unlessStuck(file, importUrl(urlOf(file))));
  }
}

function importList(some: readonly Request[]): Promise<Exports> {
  const lines = some.map(({ file }, i) => `export * as m${i} from ${JSON.stringify(urlOf(file))};`);
  return unlessStuck(some[0]!.file, importUrl(`data:text/javascript;base64,${btoa(lines.join(''))}`));
}

const PLAIN_NAME = /^[\w.-]+$/;
const urlOfFolder = memoized((folder: string) => pathToFileURL(folder).href);

/** A folder is encoded once, and most names need no encoding. */
function urlOf(file: string): string {
  const name = path.basename(file);
  return PLAIN_NAME.test(name) ? urlOfFolder(file.slice(0, -name.length)) + name : pathToFileURL(file).href;
}

function importUrl(url: string): Promise<Exports> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url);
}

const waiting = new Set<() => void>();

function giveUp(): void {
  for (const fail of waiting) fail();
  // Node says `beforeExit` again only if there was more to do, and what is tried next may be stuck too.
  setImmediate(() => {});
}

/** An import of a module that is awaiting the context never ends, and Node would exit without a word. */
export function unlessStuck<T>(file: string, pending: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const stopWaiting = (): void => {
      waiting.delete(fail);
      if (waiting.size === 0) process.off('beforeExit', giveUp);
    };
    const fail = (): void => {
      stopWaiting();
      reject(
        new IllegalStateException(
          `Importing ${file} never ends: it, or a module that it imports, awaits the context at its top level. Move the class to a module of its own, or start the context inside an async function that is not awaited there.`,
        ),
      );
    };
    if (waiting.size === 0) process.on('beforeExit', giveUp);
    waiting.add(fail);
    void pending.then(resolve, reject).finally(stopWaiting);
  });
}
