import { VernalError } from '@vernal/core';

/** A proxy, an advisor or an aspect is set up in a way that cannot work. */
export class AopConfigException extends VernalError {
  override name = 'AopConfigException';
}

/** A call through a proxy cannot be carried out. The target's own errors are never wrapped in it. */
export class AopInvocationException extends VernalError {
  override name = 'AopInvocationException';
}

/** An object given as advice is of no kind that is known. */
export class UnknownAdviceTypeException extends VernalError {
  override name = 'UnknownAdviceTypeException';
}
