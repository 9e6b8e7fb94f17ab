import { libraryInterface } from '../reflect/type-token.js';
import type { Awaitable } from '../support/promises.js';

/** The base of events. Any other published value travels in a `PayloadApplicationEvent`. */
export class ApplicationEvent<Source extends object = object> {
  readonly #source: Source;
  readonly #timestamp = Date.now();

  constructor(source: Source) {
    this.#source = source;
  }

  getSource(): Source {
    return this.#source;
  }

  getTimestamp(): number {
    return this.#timestamp;
  }
}

/** Carries a published value that is not an event itself. */
export class PayloadApplicationEvent<T = unknown> extends ApplicationEvent {
  readonly #payload: T;

  constructor(source: object, payload: T) {
    super(source);
    this.#payload = payload;
  }

  getPayload(): T {
    return this.#payload;
  }
}

/** Hears the events that fit its type argument. A promise is awaited before the next listener is called. */
export interface ApplicationListener<E extends ApplicationEvent = ApplicationEvent> {
  onApplicationEvent(event: E): Awaitable<void>;
  /** Takes the place of the type argument, as plain JavaScript needs. */
  supportsEvent?(event: ApplicationEvent): boolean;
}
/** The interface as a value. */
export const ApplicationListener = libraryInterface<ApplicationListener>('@vernal/core', 'ApplicationListener', {
  methods: ['onApplicationEvent'],
});

/** Publishes events. */
export interface ApplicationEventPublisher {
  /** Calls listeners in order, at once until one returns a promise. The first failure stops the rest, and rejects. */
  publishEvent(event: unknown): Promise<void>;
}
/** The interface as a value. */
export const ApplicationEventPublisher = libraryInterface<ApplicationEventPublisher>(
  '@vernal/core',
  'ApplicationEventPublisher',
);
