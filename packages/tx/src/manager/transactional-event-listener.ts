import {
  type Awaitable,
  type BeanType,
  createAnnotation,
  didYouMean,
  EventListener,
  IllegalArgumentException,
} from '@vernal/core';
import { TransactionSynchronizationManager } from './current-transaction.js';
import type { TransactionSynchronization } from './synchronizations.js';

/** When a `@TransactionalEventListener` hears of an event. */
export const TransactionPhase = {
  BEFORE_COMMIT: 'BEFORE_COMMIT',
  AFTER_COMMIT: 'AFTER_COMMIT',
  AFTER_ROLLBACK: 'AFTER_ROLLBACK',
  AFTER_COMPLETION: 'AFTER_COMPLETION',
} as const;
export type TransactionPhase = keyof typeof TransactionPhase;

/** What `@TransactionalEventListener` takes. */
export interface TransactionalEventListenerAttributes {
  /** The events or payloads to hear. By default, those of the type of the method's parameter. */
  classes?: BeanType | readonly BeanType[];
  /** A SpEL expression that must be true, as for `@EventListener`. */
  condition?: string;
  /** `AFTER_COMMIT` by default. */
  phase: TransactionPhase;
  /** Whether an event that is published outside a transaction is heard at once. By default it is not heard. */
  fallbackExecution: boolean;
}

type Deliver = () => Awaitable<void>;

/** As in Spring, all but the first run in `afterCompletion`, so their errors are logged and do not reach the caller. */
const SYNCHRONIZATIONS: Record<TransactionPhase, (deliver: Deliver) => TransactionSynchronization> = {
  BEFORE_COMMIT: (deliver) => ({ beforeCommit: deliver }),
  AFTER_COMMIT: (deliver) => ({ afterCompletion: (status) => status === 'committed' && deliver() }),
  AFTER_ROLLBACK: (deliver) => ({ afterCompletion: (status) => status === 'rolledBack' && deliver() }),
  AFTER_COMPLETION: (deliver) => ({ afterCompletion: deliver }),
};

/** An `@EventListener` that hears of an event only at a phase of the transaction in which it was published. */
export const TransactionalEventListener = createAnnotation<TransactionalEventListenerAttributes, 'classes'>(
  'TransactionalEventListener',
  {
    main: 'classes',
    attributeNames: ['classes', 'condition', 'phase', 'fallbackExecution'],
    defaults: { phase: 'AFTER_COMMIT', fallbackExecution: false },
    targets: ['method'],
    composes: ({ phase, fallbackExecution, ...events }) => [
      EventListener({ ...events, schedule: scheduleFor(phase, fallbackExecution) }),
    ],
  },
);

function scheduleFor(phase: TransactionPhase, fallbackExecution: boolean): (deliver: Deliver) => Awaitable<void> {
  const phases = Object.keys(TransactionPhase);
  if (!phases.includes(phase)) {
    const hint = didYouMean(String(phase), phases) || ` Use one of: ${phases.join(', ')}.`;
    throw new IllegalArgumentException(`@TransactionalEventListener has no phase '${phase}'.${hint}`);
  }
  return (deliver) => {
    if (!TransactionSynchronizationManager.isActualTransactionActive())
      return fallbackExecution ? deliver() : undefined;
    return TransactionSynchronizationManager.registerSynchronization(SYNCHRONIZATIONS[phase](deliver));
  };
}
