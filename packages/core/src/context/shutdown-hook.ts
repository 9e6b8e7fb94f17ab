import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Several contexts may be closing for one signal, and the last of them ends the process. */
let closing = 0;

/**
 * Calls `close` on a signal, or when the process runs out of work, and returns what takes the hook off again.
 * The hook is off while it closes, so a second signal ends the process at once.
 */
export function onShutdown(close: () => Promise<void>): () => void {
  const remove = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
    process.off('beforeExit', onExit);
  };
  const onExit = (): void => void close();
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    closing++;
    void close().finally(() => {
      // An application that listens for the signal itself decides when to exit.
      if (--closing === 0 && process.listenerCount(signal) === 0) process.exit(128 + constants.signals[signal]);
    });
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('beforeExit', onExit);
  return remove;
}
