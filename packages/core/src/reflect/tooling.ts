export { type AnnouncedPackage, applicationPackages, vernalPackages } from './class-path/announced-packages.js';
export { IndexBuilder } from './index-builder.js';
export { BUNDLE_KEY, type BundleData } from './modules/bundle.js';
export {
  forgetFiles,
  isDeclarationFile,
  isFile,
  isInside,
  isModuleFile,
  listFolder,
  portablePath,
  readIfPresent,
  realPath,
  sibling,
} from './modules/files.js';
export { isPackageFolder, isTestFile, isTestFolder } from './modules/folder-exports.js';
export {
  canonicalSpecifier,
  dependenciesOf,
  findPackage,
  isVernalFile,
  packageOf,
  typingsPackage,
} from './modules/packages.js';
export { resolveCode } from './modules/resolver.js';
export { readTsconfig } from './modules/source-finder.js';
export { moduleAt, type SourceModule, typesOfPackage } from './modules/source-module.js';
export { exportedNames, exportNameOf, resolveExport, resolveName } from './modules/symbols.js';
export { INDEX_FILE, INDEX_VERSION, type IndexData } from './modules/type-index.js';
export { importsIn, packed } from './summary/packing.js';
export { summarizeModule } from './summary/summarize-module.js';
export { Syntax } from './summary/syntax.js';
export type { Declaration } from './declarations/declaration.js';
export { importModule } from './modules/module-loader.js';
