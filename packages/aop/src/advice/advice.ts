import { libraryInterface } from '@vernal/core';
import type { Method } from '../pointcut/method.js';

const PACKAGE = '@vernal/aop';

/** Code to run around a method: one of the kinds below, a function that stands for `invoke`, or a kind that a registered `AdvisorAdapter` supports. */
export type Advice = object | ((invocation: MethodInvocation) => unknown);
/** The interface as a value. */
export const Advice = libraryInterface<Advice>(PACKAGE, 'Advice');

/** A call on its way to the target, as one interceptor sees it. */
export interface MethodInvocation {
  getMethod(): Method;
  /** The arguments themselves: a change to this array reaches the target. */
  getArguments(): unknown[];
  /** The target. */
  getThis(): object;
  getProxy(): object;
  /** Runs the inner advice and the target. It may be called again, or after an `await`. */
  proceed(args?: readonly unknown[]): unknown;
}

/** Runs around a method, and decides whether and how often it proceeds. */
export interface MethodInterceptor {
  invoke(invocation: MethodInvocation): unknown;
}
/** The interface as a value. */
export const MethodInterceptor = libraryInterface<MethodInterceptor>(PACKAGE, 'MethodInterceptor', {
  methods: ['invoke'],
  extends: [Advice],
});

/** Runs before a method. It stops the call by throwing. */
export interface MethodBeforeAdvice {
  before(method: Method, args: unknown[], target: unknown): unknown;
}
/** The interface as a value. */
export const MethodBeforeAdvice = libraryInterface<MethodBeforeAdvice>(PACKAGE, 'MethodBeforeAdvice', {
  methods: ['before'],
  extends: [Advice],
});

/** Runs after a method has returned, or its promise is fulfilled. */
export interface AfterReturningAdvice {
  afterReturning(returnValue: unknown, method: Method, args: unknown[], target: unknown): unknown;
}
/** The interface as a value. */
export const AfterReturningAdvice = libraryInterface<AfterReturningAdvice>(PACKAGE, 'AfterReturningAdvice', {
  methods: ['afterReturning'],
  extends: [Advice],
});

/**
 * Runs after a method has thrown, or its promise is rejected. It takes `(error)` or `(method, args, target, error)`,
 * and sees only errors of the type that it declares.
 */
export interface ThrowsAdvice {
  afterThrowing(...parameters: never[]): unknown;
}
/** The interface as a value. */
export const ThrowsAdvice = libraryInterface<ThrowsAdvice>(PACKAGE, 'ThrowsAdvice', {
  methods: ['afterThrowing'],
  extends: [Advice],
});
