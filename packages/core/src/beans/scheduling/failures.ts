import { messageOf } from '../../support/errors.js';
import { formatLocation } from '../../support/source-location.js';
import {
  BeanCreationException,
  BeanInstantiationException,
  describeBean,
  NoSuchBeanDefinitionException,
  PropertyBatchUpdateException,
  TypeMismatchException,
  UnsatisfiedDependencyException,
} from '../errors.js';
import type { BeanIdentity, Step } from './creation.js';

/** Where a failure began, and the beans that it has passed on its way out, outermost first. */
interface Trail {
  readonly origin: BeanCreationException;
  readonly path: readonly string[];
  readonly skipped: number;
}

const LONGEST_PATH = 12;
const trails = new WeakMap<object, Trail>();

/**
 * The error of a bean that failed at `step`. However many beans a failure passes through, it stays two errors deep:
 * the outermost bean's, which gives the path, caused by that of the bean at fault.
 */
export function creationFailure(bean: BeanIdentity, step: Step, cause: unknown): BeanCreationException {
  const Failure =
    step.kind === 'autowiring' || step.kind === 'argument' ? UnsatisfiedDependencyException : BeanCreationException;
  const location = step.location ?? bean.location;
  const place =
    step.location && step.location.line !== bean.location?.line ? ` (${formatLocation(step.location)})` : '';
  const heading = `Cannot create ${describeBean(bean.name, bean.location)}, at ${step.description}${place}`;
  const inner = trails.get(cause as object);
  if (inner) {
    const trail = extend(inner, bean.name);
    const message = `${heading}: a bean that it needs failed.\n  Path: ${formatPath(trail)}\n${trail.origin.message}`;
    return remember(new Failure(bean.name, message, { cause: trail.origin, location }), trail);
  }
  const missing = step.wants !== undefined && cause instanceof NoSuchBeanDefinitionException ? [step.wants] : [];
  const origin = new Failure(bean.name, `${heading}: ${messageOf(cause)}`, {
    cause: springCause(step, cause),
    location,
  });
  return remember(origin, { origin, path: [bean.name, ...missing], skipped: 0 });
}

/** Spring has an error of its own between a bean's failure and what its constructor or setter threw. */
function springCause({ kind, description }: Step, cause: unknown): unknown {
  // An argument that does not convert is an unsatisfied dependency, and nothing more.
  if (kind === 'argument' && cause instanceof TypeMismatchException) return cause.cause;
  const message = `${description} failed: ${messageOf(cause)}`;
  if (kind === 'instantiation') return new BeanInstantiationException(message, { cause });
  return kind === 'setter' ? new PropertyBatchUpdateException(message, { cause }) : cause;
}

function remember(error: BeanCreationException, trail: Trail): BeanCreationException {
  trails.set(error, trail);
  return error;
}

function extend({ origin, path, skipped }: Trail, name: string): Trail {
  if (path.length < LONGEST_PATH) return { origin, path: [name, ...path], skipped };
  return { origin, path: [name, ...path.toSpliced(LONGEST_PATH / 2 - 1, 1)], skipped: skipped + 1 };
}

function formatPath({ path, skipped }: Trail): string {
  return (skipped > 0 ? path.toSpliced(LONGEST_PATH / 2, 0, `(${skipped} more)`) : path).join(' → ');
}
