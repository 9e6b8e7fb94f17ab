import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ClassPath, formatType, type ReferenceType, type Signature, type UnreadType } from '@vernal/core';

const repository = fileURLToPath(new URL('../../../..', import.meta.url));
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vernal reflect ')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** An application in a temporary folder, with Vernal's core installed. */
export function application(files: Record<string, string | object>) {
  const root = fs.mkdtempSync(path.join(scratch, 'app-'));
  for (const [name, content] of Object.entries({ 'package.json': { name: 'app', type: 'module' }, ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  fs.mkdirSync(path.join(root, 'node_modules/@vernal'), { recursive: true });
  fs.symlinkSync(path.join(repository, 'packages/core'), path.join(root, 'node_modules/@vernal/core'));
  const classPath = new ClassPath([root]);
  const run = (...args: string[]) => {
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    return (stdout + stderr).trim();
  };
  return {
    root,
    classPath,
    run,
    type: (name: string) => classPath.findType(name) as ReferenceType,
    remove: (name: string) => fs.rmSync(path.join(root, name), { recursive: true }),
    compile: (...args: string[]) =>
      spawnSync(path.join(repository, 'node_modules/.bin/tsc'), args, { cwd: root, encoding: 'utf8' }).stdout,
  };
}

/** Each overload as `name: type, name?: type`. */
export function show(signatures: readonly Signature[] | UnreadType) {
  if ('kind' in signatures) return signatures.reason;
  return signatures.map(({ parameters }) =>
    parameters
      ?.map(
        ({ name, optional, rest, type }) => `${rest ? '...' : ''}${name}${optional ? '?' : ''}: ${formatType(type)}`,
      )
      .join(', '),
  );
}

export async function failureOf(action: Promise<unknown>): Promise<Error> {
  return action.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
}
