import path from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { lazyRequire } from '../runtime/lazy-require.js';
import {
  isDeclarationFile,
  isFile,
  isModuleFile,
  isTypeScript,
  memoizedUntilForgotten,
  sibling,
  stemOf,
} from './files.js';
import { typingsPackage } from './packages.js';

/** `portable` is an ES build that needs nothing of Node's, which any bundle can hold. */
export type ImportKind = 'import' | 'require' | 'portable';

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The file that a relative specifier means, with or without its extension. Cheaper than loading the full resolver. */
export function resolveRelative(
  specifier: string,
  importer: string,
  exists: (file: string) => boolean = isFile,
): string | undefined {
  const target = path.resolve(path.dirname(importer), specifier);
  const prefersSource = isTypeScript(importer) && !isDeclarationFile(importer);
  for (const js of isModuleFile(target) ? [target] : [`${target}.js`, path.join(target, 'index.js')]) {
    const [source, built] = [[sibling(js, 'ts'), `${stemOf(js)}.tsx`], [isTypeScript(js) ? sibling(js, 'js') : js]];
    const found = [...(prefersSource ? [...source, ...built] : [...built, ...source]), sibling(js, 'd.ts')].find(
      exists,
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

const resolverFor = memoizedUntilForgotten(
  (key: `${ImportKind | 'types'}${'' | ' without tsconfig'}`): Oxc.ResolverFactory => {
    const kind = key.split(' ')[0]!;
    return new (lazyRequire<typeof Oxc>('oxc-resolver').ResolverFactory)({
      tsconfig: key === kind ? 'auto' : undefined,
      // Types are always looked up as for `import`, so that a package with two builds has one set of declarations.
      conditionNames:
        kind === 'types' ? ['types', 'node', 'import'] : kind === 'portable' ? ['import'] : ['node', kind],
      extensions: ['.ts', '.tsx', '.js', '.mjs', '.cjs', ...(kind === 'types' ? ['.d.ts'] : [])],
      extensionAlias: { '.js': ['.js', '.ts', '.tsx'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] },
    });
  },
);

/** The file that Node would load for a package's specifier, or that tsconfig's `paths` give. */
export function resolveCode(specifier: string, importer: string, kind: ImportKind): string | undefined {
  return (
    resolverFor(kind).resolveFileSync(importer, specifier).path ??
    resolverFor(`${kind} without tsconfig`).resolveFileSync(importer, specifier).path
  );
}

/** The file that the compiler would read for such a specifier: a source, the package's typings, or `@types`. */
export function resolveTypes(specifier: string, importer: string): string | undefined {
  const asCode = resolverFor('types').resolveFileSync(importer, specifier).path;
  if (asCode !== undefined && isTypeScript(asCode)) return asCode;
  const typingsOf = (name: string): string | undefined => {
    const file = resolverFor('types without tsconfig').resolveDtsSync(importer, name).path;
    return file !== undefined && isTypeScript(file) ? file : undefined;
  };
  // From inside a package, its own name leads to its own code and never on to `@types`.
  return typingsOf(specifier) ?? typingsOf(typingsPackage(specifier)) ?? asCode;
}
