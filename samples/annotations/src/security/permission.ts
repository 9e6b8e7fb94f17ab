import { createAnnotation } from '@vernal/core';

export interface Permission {
  /** SpEL that must be true. It sees the user's properties, the arguments as `#name`, and beans as `@name`. */
  rule: string;
}
export const Permission = createAnnotation<Permission, 'rule'>('Permission', { main: 'rule', targets: ['method'] });
