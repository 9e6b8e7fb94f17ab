import { type Awaitable, type Class, classOf, IllegalArgumentException, isThenable } from '@vernal/core';

/** Supplies the object that a proxy calls. */
export interface TargetSource<T extends object = object> {
  getTargetClass(): Class | undefined;
  /** Whether the target is always the same, so that it is asked for once and never released. False by default. */
  isStatic?(): boolean;
  getTarget(): T | undefined;
  /** Asked in place of `getTarget` for a method that returns a promise, which can wait for its target. */
  getTargetAsync?(): Awaitable<T>;
  /** Called once the method has ended, or its promise has settled. */
  releaseTarget?(target: T): Awaitable<void>;
}

/** Always the same object: what a proxy has unless it is given another source. */
export class SingletonTargetSource<T extends object = object> implements TargetSource<T> {
  readonly #target: T;

  constructor(target: T) {
    this.#target = checkTarget(target);
  }

  getTargetClass(): Class {
    return classOf(this.#target);
  }

  isStatic(): boolean {
    return true;
  }

  getTarget(): T {
    return this.#target;
  }
}

/** No target at all, for a proxy whose advice does all the work. */
export class EmptyTargetSource implements TargetSource {
  static readonly INSTANCE: EmptyTargetSource = new EmptyTargetSource();

  readonly #targetClass: Class | undefined;

  constructor(targetClass?: Class) {
    this.#targetClass = targetClass;
  }

  static forClass(targetClass: Class): EmptyTargetSource {
    return new EmptyTargetSource(targetClass);
  }

  getTargetClass(): Class | undefined {
    return this.#targetClass;
  }

  isStatic(): boolean {
    return true;
  }

  getTarget(): undefined {
    return undefined;
  }
}

/** A target that can be replaced while its proxy is in use. A call that is under way ends on the old one. */
export class HotSwappableTargetSource<T extends object = object> implements TargetSource<T> {
  #target: T;

  constructor(initialTarget: T) {
    this.#target = checkTarget(initialTarget);
  }

  /** Gives the old target. */
  swap(newTarget: T): T {
    const old = this.#target;
    this.#target = checkTarget(newTarget);
    return old;
  }

  getTargetClass(): Class {
    return classOf(this.#target);
  }

  getTarget(): T {
    return this.#target;
  }
}

/** Runs `use` on a target from the source, and releases it when `use` has ended or its promise has settled. */
export function withTarget(
  source: TargetSource,
  target: object | undefined,
  use: (target: object) => unknown,
): unknown {
  if (!source.releaseTarget || target === undefined) return use(target!);
  let result: unknown;
  let settles = false;
  try {
    result = use(target);
    settles = isThenable(result) && result !== target;
    return settles ? Promise.resolve(result).finally(() => source.releaseTarget!(target)) : result;
  } finally {
    if (!settles) void source.releaseTarget(target);
  }
}

export function isTargetSource(value: object): value is TargetSource {
  return 'getTarget' in value && 'getTargetClass' in value;
}

function checkTarget<T>(target: T): T {
  if (typeof target === 'object' && target !== null) return target;
  const given =
    typeof target === 'function'
      ? `the function ${target.name}: pass an instance`
      : target === null
        ? 'null'
        : typeof target;
  throw new IllegalArgumentException(`The target of a proxy must be an object, but it is ${given}.`);
}
