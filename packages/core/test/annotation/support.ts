import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  AnnotationConfigApplicationContext,
  type ApplicationContextOptions,
  type Class,
  ClassPathXmlApplicationContext,
} from '@vernal/core';

export const fixtures = path.join(import.meta.dirname, 'fixtures');

type Sources = Class | string | readonly (Class | string)[];

/** A started context over the fixtures. A warning fails the test. */
export function start(sources: Sources, options: ApplicationContextOptions = {}) {
  const logger = {
    warn(message: string) {
      throw new Error(`Unexpected warning: ${message}`);
    },
  };
  return AnnotationConfigApplicationContext.create(sources, { classpath: fixtures, logger, ...options });
}

/** The names of the beans that are not the framework's, in the order of their definitions. */
export async function beanNames(sources: Sources, options?: ApplicationContextOptions) {
  const context = await start(sources, options);
  return context.getBeanDefinitionNames().filter((name) => !name.startsWith('org.springframework.'));
}

/** An error's name and whole text, with each place cut down to its file's name. */
export async function errorOf(work: Promise<unknown> | (() => unknown)): Promise<string> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return String(error)
      .replaceAll(fixtures, '<fixtures>')
      .replaceAll(/[^\s(]*?([\w.-]+\.(?:ts|xml)):\d+/g, '$1');
  }
  throw new Error('It did not fail.');
}

export const tick = () => new Promise((resolve) => setImmediate(resolve));

/** A started context from one XML file with these elements. */
export async function startXml(elements: string, options: ApplicationContextOptions = {}, attributes = '') {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vernal-annotation-'));
  const file = path.join(folder, 'application.xml');
  const namespaces =
    'xmlns="http://www.springframework.org/schema/beans" xmlns:context="http://www.springframework.org/schema/context"';
  fs.writeFileSync(file, `<beans ${namespaces} ${attributes}>\n${elements}\n</beans>`);
  try {
    return await ClassPathXmlApplicationContext.create(pathToFileURL(file).href, { classpath: fixtures, ...options });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
