import { EnableAspectJAutoProxy } from '@vernal/aop';
import { Configuration } from '@vernal/core';

@Configuration()
@EnableAspectJAutoProxy({ proxyTargetClass: true })
export class AspectsOn {}
