import { quantile } from '../statistics.js';

const BATCH_MS = 2;
const WARM_UP_MS = 250;
/** Longer than most slow spells of a shared machine. */
const MEASURE_MS = 1000;

/**
 * Nanoseconds for one operation, after V8 has had time to optimise. It is the second percentile of many batches, since
 * interference only ever adds time. A batch is long enough to pay for its own garbage.
 */
export async function timeEach(batch: (operations: number) => unknown): Promise<number> {
  let operations = 1;
  const timeBatch = async (): Promise<number> => {
    const start = performance.now();
    await batch(operations);
    return performance.now() - start;
  };
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;)
    if ((await timeBatch()) < BATCH_MS) operations = Math.ceil(operations * 1.1);
  const times: number[] = [];
  for (const end = performance.now() + MEASURE_MS; performance.now() < end;) times.push(await timeBatch());
  return (quantile(times, 0.02) * 1e6) / operations;
}
