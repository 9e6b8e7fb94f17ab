import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ClassPathXmlApplicationContext, DefaultListableBeanFactory, XmlBeanDefinitionReader } from '@vernal/core';
import { expect } from 'chai';

export type Files = Record<string, string | Uint8Array>;

export const FIXTURES = path.join(import.meta.dirname, 'fixtures');
export const SCHEMAS = 'http://www.springframework.org/schema';
const PREFIXES = ['p', 'c', 'util', 'context'].map((prefix) => `xmlns:${prefix}="${SCHEMAS}/${prefix}"`).join(' ');

let scratch: string | undefined;
process.on('exit', () => scratch && rmSync(scratch, { recursive: true }));

/** A document whose body starts on line 1. */
export function beans(body: string, attributes = '') {
  return `<beans xmlns="${SCHEMAS}/beans" ${PREFIXES} ${attributes}>${body}</beans>`;
}

/** Writes files into a new folder. A lone text is `app.xml`. */
export function folderWith(files: Files | string | Uint8Array) {
  scratch ??= mkdtempSync(path.join(tmpdir(), 'vernal xml-'));
  const folder = mkdtempSync(path.join(scratch, 'case-'));
  const named = typeof files === 'string' || files instanceof Uint8Array ? { 'app.xml': files } : files;
  for (const [name, content] of Object.entries(named)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Reads the definitions, and creates no bean. */
export async function read(files: Files | string | Uint8Array, location = 'app.xml') {
  const factory = new DefaultListableBeanFactory();
  await new XmlBeanDefinitionReader(factory, { classpath: [folderWith(files)] }).loadBeanDefinitions(location);
  return factory;
}

export function start(files: Files | string, options = {}) {
  return ClassPathXmlApplicationContext.create('app.xml', { classpath: [FIXTURES, folderWith(files)], ...options });
}

export async function failure(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    () => expect.fail('It should have failed.'),
    (error) => error,
  );
}

/** What reading reports, as `file:line: message` without the folder. */
export async function problemsOf(files: Files | string | Uint8Array): Promise<string[]> {
  const error = await failure(read(files));
  if (!error.problems) throw error;
  return error.problems.map(
    ({ location, message }: any) => `${path.basename(location.file)}:${location.line}: ${message}`,
  );
}
