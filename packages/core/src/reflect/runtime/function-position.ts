import type * as Inspector from 'node:inspector';
import { lazyRequire } from './lazy-require.js';

/** Where V8 compiled a function. Lines and columns count from 0, as in a source map. */
export interface FunctionPosition {
  readonly script: string;
  readonly line: number;
  readonly column: number;
  readonly sourceMapUrl: string | undefined;
}

type Script = Pick<Inspector.Debugger.ScriptParsedEventDataType, 'url' | 'sourceMapURL'>;

const SUBJECT = 'vernal.inspected';
const scripts = new Map<string, Script>();

/**
 * Asks V8 where a function stands. The session is in this thread, answers synchronously and opens no port.
 * Undefined for native code, and where Node is built or run without an inspector.
 */
export function positionOf(subject: Function): FunctionPosition | undefined {
  let session: Inspector.Session;
  try {
    session = new (lazyRequire<typeof Inspector>('node:inspector').Session)();
    session.connect();
  } catch {
    return undefined;
  }
  // `process` is the one object that a test runner's sandbox shares with the context in which V8 evaluates.
  Reflect.set(process, Symbol.for(SUBJECT), subject);
  try {
    const location = locate(session);
    if (location === undefined) return undefined;
    if (!scripts.has(location.scriptId)) listScripts(session);
    const { url, sourceMapURL } = scripts.get(location.scriptId) ?? {};
    if (!url || url.startsWith('node:')) return undefined;
    return {
      script: url,
      line: location.lineNumber,
      column: location.columnNumber ?? 0,
      sourceMapUrl: sourceMapURL || undefined,
    };
  } finally {
    Reflect.deleteProperty(process, Symbol.for(SUBJECT));
    session.disconnect();
  }
}

function locate(session: Inspector.Session): Inspector.Debugger.Location | undefined {
  let location: Inspector.Debugger.Location | undefined;
  session.post('Runtime.evaluate', { expression: `process[Symbol.for('${SUBJECT}')]` }, (_, evaluated) => {
    const objectId = evaluated?.result.objectId;
    if (objectId === undefined) return;
    session.post('Runtime.getProperties', { objectId, ownProperties: true }, (_, properties) => {
      location = properties?.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value;
    });
  });
  return location;
}

/** Only the debugger knows scripts by id. It reports them all when enabled, and is disabled before any code runs. */
function listScripts(session: Inspector.Session): void {
  session.on('Debugger.scriptParsed', ({ params: { scriptId, url, sourceMapURL } }) =>
    scripts.set(scriptId, { url, sourceMapURL }),
  );
  session.post('Debugger.enable');
  session.post('Debugger.disable');
}
