import { libraryInterface } from '../reflect/type-token.js';
import type { Awaitable } from '../support/promises.js';

/** Runs between the context's `start()` and its `stop()` or `close()`. Counts only where it is declared. */
export interface Lifecycle {
  start(): Awaitable<void>;
  stop(): Awaitable<void>;
  isRunning(): boolean;
}
/** The interface as a value. */
export const Lifecycle = libraryInterface<Lifecycle>('@vernal/core', 'Lifecycle', { methods: ['start', 'stop'] });

/** Starts with the context. Lower phases start first and stop last. */
export interface SmartLifecycle extends Lifecycle {
  /** True by default. */
  isAutoStartup?(): boolean;
  /** The last phase by default. A plain `Lifecycle` is in phase 0. */
  getPhase?(): number;
}
/** The interface as a value. */
export const SmartLifecycle = libraryInterface<SmartLifecycle>('@vernal/core', 'SmartLifecycle', {
  methods: ['start', 'stop'],
  extends: [Lifecycle],
});
