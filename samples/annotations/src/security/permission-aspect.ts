import { Aspect, Before, type JoinPoint } from '@vernal/aop';
import { type BeanFactory, Component, SpelExpressionParser } from '@vernal/core';
import type { Permission } from './permission.js';
import type { Session } from './session.js';

export class AccessDenied extends Error {}

@Aspect()
@Component()
export class PermissionAspect {
  readonly #parser = new SpelExpressionParser();

  constructor(
    private readonly session: Session,
    private readonly beans: BeanFactory,
  ) {}

  @Before('@annotation(permission)')
  check(call: JoinPoint, permission: Permission): void {
    const { user } = this.session;
    const [signature, args] = [call.getSignature(), call.getArgs()];
    const variables = Object.fromEntries((signature.getParameterNames() ?? []).map((name, i) => [name, args[i]]));
    const rule = this.#parser.parseExpression(permission.rule);
    if (user && rule.getValue(user, { variables, beans: this.beans }) === true) return;
    throw new AccessDenied(`${user?.name ?? 'A guest'} may not call ${signature.toShortString()}`);
  }
}
