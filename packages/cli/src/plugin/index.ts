import path from 'node:path';
import { forgetFiles, isFile, realPath } from '@vernal/core/tooling';
import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin';
import { BundlePlan } from './bundle-plan.js';
import type { VernalPluginOptions } from './options.js';
import { rewrite } from './rewrite.js';
import { RUNTIME_MODULE, runtimeModule } from './runtime-module.js';
import { standardDecorators } from './standard-decorators.js';

export type { VernalPluginOptions };

const RUNTIME_ID = `\0${RUNTIME_MODULE}`;

/**
 * Supplies a bundle with the type index, the classes that scanning and XML may ask for, and the packages that announce
 * namespaces: `plugins: [vernal.esbuild()]`, `vernal.vite()` or `vernal.rollup()`.
 */
export const vernal: UnpluginInstance<VernalPluginOptions | undefined, true> = createUnplugin(
  (options = {}, { framework }) => [bundling(options), ...(framework === 'vite' ? [standardDecorators()] : [])],
);

export default vernal;

function bundling(options: VernalPluginOptions): UnpluginOptions {
  let workingFolder = process.cwd();
  let input: unknown;
  let output: string | undefined;
  let plan: BundlePlan | undefined;
  const currentPlan = (): BundlePlan =>
    (plan ??= new BundlePlan(options, {
      workingFolder: realPath(workingFolder),
      entries: entryFiles(input, workingFolder),
      outputFolder: output && path.resolve(realPath(workingFolder), output),
    }));

  return {
    name: 'vernal',
    // Types must be read before they are stripped.
    enforce: 'pre',
    buildStart() {
      forgetFiles();
      plan = undefined;
    },
    resolveId: { filter: { id: /^virtual:vernal$/ }, handler: () => RUNTIME_ID },
    load: {
      filter: { id: /virtual:vernal$/ },
      handler() {
        for (const file of currentPlan().files.filter(isFile)) this.addWatchFile(file);
        return runtimeModule(currentPlan());
      },
    },
    transform: {
      filter: { id: /\.([cm]?[jt]s|[jt]sx)$/ },
      handler: (code, id) => (isFile(id) ? rewrite(code, realPath(id), currentPlan()) : undefined),
    },
    esbuild: {
      config(build) {
        workingFolder = build.absWorkingDir ?? workingFolder;
        input = build.entryPoints;
        output = build.outfile === undefined ? build.outdir : path.dirname(build.outfile);
      },
      loader: (_, id) =>
        /\.[cm]?ts$/.test(id) ? 'ts' : id.endsWith('.tsx') ? 'tsx' : id.endsWith('.jsx') ? 'jsx' : 'js',
    },
    rollup: { options: (build: { input?: unknown }) => void (input = build.input) },
    rolldown: { options: (build: { input?: unknown }) => void (input = build.input) },
    vite: {
      // A development server and Vitest run the sources, which need no help.
      apply: 'build',
      configResolved(config) {
        workingFolder = config.root;
        output = config.build.outDir;
      },
      options: (build) => void (input = build.input),
    },
  };
}

/** Bundlers take their entry points as one path, a list or a table, and esbuild also as `{ in, out }`. */
function entryFiles(input: unknown, workingFolder: string): string[] {
  const entries = typeof input === 'string' ? [input] : Object.values(input ?? {});
  const paths = entries.map((entry: string | { in: string }) =>
    path.resolve(workingFolder, typeof entry === 'string' ? entry : entry.in),
  );
  return paths.filter(isFile).map(realPath);
}
