import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Shape } from './graph.js';

/** Whose decorators the classes carry. `vernal-standard` is Vernal's, compiled as standard decorators. */
export type Dialect = 'plain' | 'vernal' | 'vernal-standard' | 'inversify' | 'nest' | 'tsyringe';

/** A generated application: `Service0`, `Service1` and so on, usually each a class of its own. */
export interface App {
  dialect: Dialect;
  size: number;
  /** The services of a tree are prototypes, those of a web singletons. */
  shape: Shape;
  classesPerFile: number;
  /** Whether `vernal index` has been run. */
  indexed?: boolean;
  aspects?: number;
  /** Whether all are of one class, and differ by a property. Only XML can say that. */
  oneClass?: boolean;
}

export interface Service {
  find(id: number): number;
  /** What it depends on. */
  readonly first?: Service;
  readonly second?: Service;
}

export type ServiceClass = new (...dependencies: Service[]) => Service;

export const WORK = path.join(import.meta.dirname, '../../.work');

export function folderOf({ dialect, size, shape, classesPerFile, indexed, aspects, oneClass }: App): string {
  const traits = [
    dialect,
    shape,
    size,
    oneClass ? 'one-class' : `by-${classesPerFile}`,
    aspects && `${aspects}-aspects`,
    indexed && 'indexed',
  ];
  return path.join(WORK, traits.filter(Boolean).join('-'));
}

export const distOf = (app: App): string => path.join(folderOf(app), 'dist');

export function importFrom<T>(app: App, module: string): Promise<T> {
  return import(pathToFileURL(path.join(distOf(app), module)).href) as Promise<T>;
}

/** The classes by bean name, in order. */
export async function classesOf(app: App): Promise<Record<string, ServiceClass>> {
  return (await importFrom<{ classes: Record<string, ServiceClass> }>(app, 'classes.js')).classes;
}
