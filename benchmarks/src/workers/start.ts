import { checkWeb } from '../apps/check.js';
import { loadLibrary } from '../containers/container.js';
import { finish, readJob } from './job.js';

const { library, app, by, withImport } = readJob<'start'>();

/** Node keeps large strings outside the heap proper, and frees them only in a second collection. */
function heapInUse(): number {
  gc!();
  gc!();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

if (!withImport) await loadLibrary(library);
// A start from nothing gets the heap as a new process has it, and reports no figure for it.
const heapBefore = withImport ? NaN : heapInUse();
const startedAt = performance.now();
const container = await (await loadLibrary(library))(app, 'start');
const ms = performance.now() - startedAt;
const figures = withImport ? { ms } : { ms, heap: heapInUse() - heapBefore };
await checkWeb(app, container, by);
finish(figures);
