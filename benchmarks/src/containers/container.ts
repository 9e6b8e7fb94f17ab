import type { App, Service, ServiceClass } from '../apps/app.js';

export type Key = string | ServiceClass;

export interface Container {
  get(key: Key): Service;
}

/** What the container will be used for, so that each library can take the mode that suits it. */
export type Use = 'start' | 'name' | 'class';

/** Imports the application's classes and creates every singleton. */
export type Start = (app: App, use: Use) => Promise<Container>;

/** Imports the library too. */
export async function loadLibrary(name: string): Promise<Start> {
  return ((await import(`./${name}.js`)) as { start: Start }).start;
}
