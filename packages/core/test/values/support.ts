import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';
import { type ApplicationContextOptions, ClassPathXmlApplicationContext } from '@vernal/core';
import { expect } from 'chai';

const SCHEMAS = 'http://www.springframework.org/schema';

/** Quick and repeatable by default. FUZZ_RUNS makes a run long, and FUZZ_SEED makes it different. */
export const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };

let scratch: string | undefined;
process.on('exit', () => scratch && rmSync(scratch, { recursive: true }));

/** Writes a file, over any earlier one of that name. */
export function file(name: string, content: string | Uint8Array) {
  const written = path.join((scratch ??= mkdtempSync(path.join(tmpdir(), 'vernal values-'))), name);
  mkdirSync(path.dirname(written), { recursive: true });
  writeFileSync(written, content);
  return written;
}

export async function withVariables<T>(variables: Record<string, string>, work: () => T) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await work();
  } finally {
    for (const name of Object.keys(variables)) {
      if (name in before) process.env[name] = before[name];
      else delete process.env[name];
    }
  }
}

export const CONTEXT = 'org.springframework.context.support';

/** Starts a context from the body of a `<beans>` element, which begins on line 1. */
export function start(body: string, options: ApplicationContextOptions = {}) {
  const namespaces = ['context', 'util', 'p'].map((name) => `xmlns:${name}="${SCHEMAS}/${name}"`).join(' ');
  const xml = file('app.xml', `<beans xmlns="${SCHEMAS}/beans" ${namespaces}>${body}</beans>`);
  const classpath = [path.join(import.meta.dirname, 'fixtures'), path.dirname(xml)];
  return ClassPathXmlApplicationContext.create('app.xml', { classpath, ...options });
}

/** What a property of `shop.Settings` comes to, given text or an element. */
export async function valueOf(name: string, value: string, others = '', options?: ApplicationContextOptions) {
  const content = value.startsWith('<') ? value : `<value><![CDATA[${value}]]></value>`;
  const context = await start(
    `${others}<bean id="settings" class="shop.Settings"><property name="${name}">${content}</property></bean>`,
    options,
  );
  return context.getBean<Record<string, unknown>>('settings')[name];
}

/** All that a failure would print, with its causes. */
export function failureOf(promise: Promise<unknown>): Promise<string> {
  return promise.then(
    (value) => expect.fail(`It gave ${inspect(value)}.`),
    (error) => inspect(error, { depth: 10 }),
  );
}
