import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ScratchApp } from '../toolchains/scratch-app.js';

export const BINARY = fileURLToPath(new URL('../../bin/vernal.js', import.meta.url));

let built: ScratchApp | undefined;

/** The fixture application, compiled once. Tests that change it take a copy. */
export function depot(): ScratchApp {
  return (built ??= uncompiledDepot().compiled());
}

export function uncompiledDepot(): ScratchApp {
  const app = new ScratchApp();
  fs.cpSync(fileURLToPath(new URL('fixtures/depot', import.meta.url)), app.root, { recursive: true });
  return app;
}

export function copyOfDepot(): ScratchApp {
  const app = new ScratchApp();
  for (const name of ['src', 'dist', 'resources'])
    fs.cpSync(depot().path(name), app.path(name), { recursive: true, preserveTimestamps: true });
  return app;
}

/** What the application's ordinary beans did, in order. */
export function beanEvents(output: string): string[] {
  return output.match(/(?<=^\[bean\] ).*/gm) ?? [];
}
