import path from 'node:path';
import { BeanDefinitionStoreException } from '../beans/errors.js';
import type { ClassPath } from '../reflect/class-path.js';
import { didYouMean } from '../support/suggestion.js';

/** The files at a location. A pattern may match none; any other location must exist. */
export function findFiles(location: string, classPath: ClassPath, importer?: string): string[] {
  if (/[*?]/.test(location)) return classPath.findResources(location, importer);
  const file = classPath.findResource(location, importer);
  if (file !== undefined) return [file];

  const isRelative = importer !== undefined && !/^(classpath|file):/.test(location);
  const folders = new Set([...(isRelative ? [path.dirname(importer)] : []), ...classPath.resourceFolders]);
  const searched = location.startsWith('file:') ? '' : ` Looked in: ${[...folders].join(', ')}.`;
  const nameStart = Math.max(location.lastIndexOf('/'), location.lastIndexOf(':')) + 1;
  const neighbours = classPath.findResources(`${location.slice(0, nameStart)}*.xml`, importer);
  const suggestion = didYouMean(
    location.slice(nameStart),
    neighbours.map((each) => path.basename(each)),
  );
  throw new BeanDefinitionStoreException(`The XML file '${location}' does not exist.${suggestion}${searched}`);
}
