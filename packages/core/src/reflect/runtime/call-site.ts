import { fileURLToPath } from 'node:url';

/**
 * The scripts on the stack above `callee`, nearest first, as paths or URLs. V8's raw frames are taken, which costs a
 * few microseconds, where formatting a stack would apply source maps.
 */
export function callingScripts(callee: Function, depth: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  // Reflect.set, since --frozen-intrinsics makes an assignment throw.
  Reflect.set(Error, 'stackTraceLimit', depth);
  Reflect.set(Error, 'prepareStackTrace', (_: Error, frames: NodeJS.CallSite[]) => frames);
  try {
    Error.captureStackTrace(holder, callee);
    const scripts: string[] = [];
    for (const frame of Array.isArray(holder.stack) ? holder.stack : []) {
      const script = frame.getFileName();
      if (script && !script.startsWith('node:') && !scripts.includes(script)) scripts.push(script);
    }
    return scripts;
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** The file behind a script's name, which is a URL for an ES module and a path otherwise. */
export function fileOfScript(script: string): string {
  return script.startsWith('file:') ? fileURLToPath(script) : script.replace(/\?.*$/, '');
}
