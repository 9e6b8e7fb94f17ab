import path from 'node:path';
import { IllegalStateException } from '@vernal/core';
import { getTsconfig } from 'get-tsconfig';
import type { UnpluginOptions } from 'unplugin';

/** Vite 8, and so Vitest, compiles legacy decorators but leaves standard ones, which Node cannot run. */
export function standardDecorators(): UnpluginOptions {
  const tsconfigs = new Map<string, unknown>();
  return {
    name: 'vernal:standard-decorators',
    enforce: 'pre',
    transform: {
      filter: { id: { include: /\.([cm]?ts|tsx)$/, exclude: /[\\/]node_modules[\\/]/ }, code: /(^|\s)@[\w$(]/ },
      async handler(code, id) {
        const compilerOptions = getTsconfig(path.dirname(id), 'tsconfig.json', tsconfigs)?.config.compilerOptions;
        if (compilerOptions?.experimentalDecorators) return undefined;
        const { transform } = await import('esbuild').catch((cause: unknown) => {
          throw new IllegalStateException(
            "Vite cannot compile standard decorators by itself. Run 'npm install --save-dev esbuild'.",
            { cause },
          );
        });
        const { useDefineForClassFields, verbatimModuleSyntax } = compilerOptions ?? {};
        const compiled = await transform(code, {
          loader: id.endsWith('.tsx') ? 'tsx' : 'ts',
          target: 'es2022',
          jsx: 'preserve',
          keepNames: true,
          sourcefile: id,
          sourcemap: true,
          tsconfigRaw: { compilerOptions: { useDefineForClassFields, verbatimModuleSyntax } },
        });
        return { code: compiled.code, map: compiled.map };
      },
    },
  };
}
