import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Quick and repeatable by default. FUZZ_RUNS makes a run long, and FUZZ_SEED makes it different. */
export const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };

let scratch: string | undefined;
process.on('exit', () => scratch && rmSync(scratch, { recursive: true }));

/** Writes a file, over any earlier one of that name. */
export function file(name: string, content: string | Uint8Array) {
  const written = path.join((scratch ??= mkdtempSync(path.join(tmpdir(), 'vernal values-'))), name);
  mkdirSync(path.dirname(written), { recursive: true });
  writeFileSync(written, content);
  return written;
}

export async function withVariables<T>(variables: Record<string, string>, work: () => T) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await work();
  } finally {
    for (const name of Object.keys(variables)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  }
}
