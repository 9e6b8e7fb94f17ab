import { constants } from 'node:os';
import { type AbstractApplicationContext, ContextClosedEvent } from '@vernal/core';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** Under npm one signal comes twice, directly and passed on. */
const ECHO_MILLISECONDS = 500;

/**
 * Starts a context, and resolves once it has closed: on a signal, when the process runs out of work, or by itself.
 * A signal during start-up closes what has started. A later second signal ends the process at once.
 */
export async function runUntilClosed(context: AbstractApplicationContext, say: (text: string) => void): Promise<void> {
  let signalledAt: number | undefined;
  let stop: () => void;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      if (signalledAt === undefined) say(`Closing on ${signal}.`);
      if (performance.now() - (signalledAt ??= performance.now()) > ECHO_MILLISECONDS)
        process.exit(128 + constants.signals[signal]);
      void context.close();
      stop();
    });
  }
  context.addApplicationListener(
    (event) => void (event instanceof ContextClosedEvent && event.getSource() === context && stop()),
  );

  try {
    await context.refresh();
    say('Started.');
  } catch (error) {
    if (signalledAt === undefined) throw error;
  }
  process.once('beforeExit', stop!);
  await stopped;
  await context.close();
}
