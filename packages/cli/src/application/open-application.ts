import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type AbstractApplicationContext,
  AnnotationConfigApplicationContext,
  type Class,
  ClassPath,
  ClassPathXmlApplicationContext,
  Configuration,
  didYouMean,
  findAnnotation,
  hasAnnotations,
  IllegalStateException,
  type Logger,
} from '@vernal/core';
import { importModule, isFile, isInside, isModuleFile, listFolder, realPath } from '@vernal/core/tooling';
import { UsageError } from '../commands/command.js';
import type { Target } from '../commands/config-options.js';
import { shortPath, stderr } from '../terminal.js';
import { builtFileOf, layoutOf, type SourceLayout, staleSourceOf, typeScriptIn } from './source-layout.js';

/** An application that is ready to be started or inspected. */
export interface OpenApplication {
  readonly layout: SourceLayout;
  /** A new context, not yet refreshed. */
  createContext(logger?: Logger): AbstractApplicationContext;
}

const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

/** Finds CONFIG, chooses the class path, and imports a configuration module. */
export async function openApplication({ config, classpath, profiles }: Target): Promise<OpenApplication> {
  const given = classpath.map(existingFolder);
  const direct = isFile(config) ? realPath(path.resolve(config)) : undefined;
  const layout = layoutOf(given[0] ?? homeOf(direct));
  const isModule = isModuleFile(config);
  if (isModule && direct === undefined) throw missingConfig(config, layout);

  const module = isModule ? await runnable(direct!, layout, given) : undefined;
  const folders = given.length > 0 ? given : await defaultFolders(layout, module);
  const options = { classpath: folders, ...(profiles.length > 0 && { profiles }) };
  if (module !== undefined) {
    const classes = await configurationClassesOf(module);
    return {
      layout,
      createContext: (logger) => new AnnotationConfigApplicationContext(classes, { ...options, logger }),
    };
  }
  const files = direct ? [direct] : new ClassPath(folders).findResources(config);
  if (files.length === 0) throw missingConfig(config, layout);
  const locations = files.map((file) => pathToFileURL(file).href);
  return { layout, createContext: (logger) => new ClassPathXmlApplicationContext(locations, { ...options, logger }) };
}

/** A file in another project belongs to that one; a file in none, to the working directory. */
function homeOf(config: string | undefined): string {
  const own = config && path.dirname(config);
  const isInProject = own !== undefined && isFile(path.join(layoutOf(own).root, 'package.json'));
  return own !== undefined && (isInProject || isModuleFile(config!)) ? own : realPath(process.cwd());
}

function existingFolder(folder: string): string {
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return realPath(path.resolve(folder));
  throw new UsageError(
    `--classpath ${folder} is not a folder. If it is the built output, build the application first.`,
  );
}

function missingConfig(config: string, { root }: SourceLayout): UsageError {
  const near = [path.dirname(config), path.join(root, 'resources')].flatMap((folder) =>
    listFolder(path.resolve(folder)).files.map((name) =>
      folder === path.dirname(config) ? path.join(folder, name) : name,
    ),
  );
  const mend =
    didYouMean(path.normalize(config), near) || ' Name an XML file, or a module that exports a configuration class.';
  return new UsageError(`There is no file ${config}.${mend}`);
}

/** The file to import for a module: a source where tsx can run it, else what it was compiled to. */
async function runnable(module: string, layout: SourceLayout, classpath: readonly string[]): Promise<string> {
  if (!isTypeScript(module)) return module;
  const built = builtFileOf(module, layout);
  // Source and built classes must not be mixed, or each would exist twice.
  const wantsBuilt =
    built !== undefined && classpath.some((folder) => isInside(folder, built) && !isInside(folder, module));
  if (!wantsBuilt && (await loadTsx(layout.root))) return module;
  if (built !== undefined) return built;
  throw new IllegalStateException(
    `${shortPath(module)} is TypeScript, and has not been compiled. Build the application, or install tsx, with which the sources are run as they are.`,
  );
}

async function defaultFolders(layout: SourceLayout, module: string | undefined): Promise<string[]> {
  const { root, sources, output } = layout;
  if (module !== undefined && !(output && isInside(output, module)))
    return [isInside(sources, module) ? sources : path.dirname(module)];
  if (output !== undefined && fs.existsSync(output)) {
    const stale = staleSourceOf(layout);
    if (stale)
      stderr.line(
        `${stderr.paint('yellow', 'warning:')} ${shortPath(stale)} has changed since it was compiled. Build the application again.`,
      );
    return [output];
  }
  const typeScript = typeScriptIn(sources);
  // Plain JavaScript has no tsconfig to say which of the two is its root.
  if (typeScript.length === 0) return [...new Set([sources, root])];
  const uncompiled = typeScript.filter((source) => builtFileOf(source, layout) === undefined);
  if (uncompiled.length === 0 || (await loadTsx(root)) || (output === undefined && sources === root)) return [sources];
  throw new IllegalStateException(
    `The application has not been built${output ? `: there is no ${shortPath(output)}` : ''}. Build it, give --classpath, or install tsx, with which the sources are run as they are.`,
  );
}

/** Has the process run TypeScript, if the application has tsx. */
async function loadTsx(root: string): Promise<boolean> {
  const require = createRequire(path.join(root, 'package.json'));
  if ('.tsx' in require.extensions) return true;
  let tsx: string;
  try {
    tsx = require.resolve('tsx');
  } catch {
    return false;
  }
  // tsx looks for it from the working directory, which need not be the application's.
  if (isFile(path.join(root, 'tsconfig.json'))) process.env.TSX_TSCONFIG_PATH ??= path.join(root, 'tsconfig.json');
  await import(pathToFileURL(tsx).href);
  return true;
}

/** The `@Configuration` classes that a module exports, or else its annotated ones. */
async function configurationClassesOf(module: string): Promise<Class[]> {
  const exportsNoClass = new UsageError(
    `${shortPath(module)} exports no configuration class. Name the module of the class that has @Configuration(), and export it.`,
  );
  // Most likely it is the main module, and importing it would start the application.
  if (!/\bexport\b(?! \{\})|\bexports\b(?!, "__esModule")/.test(fs.readFileSync(module, 'utf8'))) throw exportsNoClass;
  const exports = await importModule(module).catch((cause: unknown) => {
    throw new IllegalStateException(
      `Cannot import ${shortPath(module)}: ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    );
  });
  const annotated = [...new Set(Object.values(exports))].filter(
    (each): each is Class => typeof each === 'function' && each.prototype && hasAnnotations(each as Class),
  );
  const configurations = annotated.filter((each) => findAnnotation(Configuration, each));
  if (annotated.length > 0) return configurations.length > 0 ? configurations : annotated;
  throw exportsNoClass;
}
