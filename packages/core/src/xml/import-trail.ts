import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { BeanDefinitionStoreException } from '../beans/errors.js';
import { getOrCreate } from '../support/get-or-create.js';
import { readXmlDocument } from './document/read-document.js';
import { formatLimit, MAX_IMPORT_DEPTH, MAX_REPEATED_IMPORTS, MAX_REPEATED_MEBIBYTES } from './limits.js';
import type { XmlElement } from './xml-element.js';

/** The files that one file leads to. Keeps its imports free of rings, and within the limits. */
export class ImportTrail {
  /** The files that are being read, the outermost first. */
  readonly #open: string[] = [];
  readonly #seen = new Set<string>();
  /** Only a file that comes up again is kept parsed. */
  readonly #repeated = new Map<string, XmlElement>();
  #repeats = 0;
  #repeatedBytes = 0;

  /** Hands the root element of a file to `read`, which may visit further files. */
  async visit(file: string, read: (root: XmlElement) => Promise<void>): Promise<void> {
    const realFile = realpathSync.native(file);
    this.#checkDescent(realFile);
    const isRepeated = this.#seen.has(realFile);
    this.#seen.add(realFile);
    const root = isRepeated ? this.#readAgain(file) : readXmlDocument(file);
    this.#open.push(realFile);
    try {
      await read(root);
    } finally {
      this.#open.pop();
    }
  }

  #checkDescent(file: string): void {
    const open = this.#open;
    if (open.includes(file)) {
      const ring = [...open.slice(open.indexOf(file)), file].map((each) => path.basename(each)).join(' → ');
      throw new BeanDefinitionStoreException(`Files import each other in a ring: ${ring}. Remove one of the imports.`);
    }
    if (open.length > MAX_IMPORT_DEPTH) {
      throw new BeanDefinitionStoreException(`Imports are nested deeper than the limit of ${MAX_IMPORT_DEPTH} files.`);
    }
  }

  #readAgain(file: string): XmlElement {
    this.#repeatedBytes += statSync(file).size;
    if (++this.#repeats > MAX_REPEATED_IMPORTS || this.#repeatedBytes > MAX_REPEATED_MEBIBYTES * 2 ** 20) {
      const limit = `${formatLimit(MAX_REPEATED_IMPORTS)} times or ${MAX_REPEATED_MEBIBYTES} MiB`;
      throw new BeanDefinitionStoreException(
        `${path.basename(file)} was read already, and repeated imports are past the limit of ${limit}. Once is enough.`,
      );
    }
    return getOrCreate(this.#repeated, file, () => readXmlDocument(file));
  }
}
