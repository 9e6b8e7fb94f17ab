import type { Scope as CustomScope } from '../beans/scope/scope.js';
import { createAnnotation } from '../reflect/annotations.js';
import type { BeanType } from '../reflect/type-token.js';
import type { OneOrMany } from './one-or-many.js';

const CLASS_OR_METHOD = ['class', 'method'] as const;

/** What `@Bean` takes. */
export interface BeanAttributes {
  /** The bean's name, then its aliases. By default, the method's name. */
  name?: OneOrMany<string>;
  /** The bean's type, where the method declares none. */
  type?: BeanType;
  initMethod?: string;
  /** By default `close` or `shutdown`, if the bean has one. The empty string means none. */
  destroyMethod?: string;
  /** Whether it may be injected by type. True by default. */
  autowireCandidate?: boolean;
}

/** Defines a bean as what a method returns, or resolves to. The method's parameters are injected. */
export const Bean = createAnnotation<BeanAttributes, 'name'>('Bean', { main: 'name', targets: ['method'] });

/** Whether other beans get a proxy that finds the current instance on each call, and of which kind. */
export type ScopedProxyMode = 'no' | 'interfaces' | 'targetClass';

/** What `@Scope` takes. */
export interface ScopeAttributes {
  /** `singleton`, `prototype`, or the name of a registered scope. */
  value: string;
  proxyMode?: ScopedProxyMode;
}

/** Sets the scope of a component or of a `@Bean`. */
export const Scope = createAnnotation<ScopeAttributes, 'value'>('Scope', {
  main: 'value',
  defaults: { value: 'singleton' },
  targets: CLASS_OR_METHOD,
});
/** Keeps beans for a span that is neither the container's life nor one lookup, such as a request. */
export type Scope = CustomScope;

/** Chooses this bean where several have the type that is asked for. */
export const Primary = createAnnotation('Primary', { targets: CLASS_OR_METHOD });

/** Chooses this bean only where no other has the type that is asked for. */
export const Fallback = createAnnotation('Fallback', { targets: CLASS_OR_METHOD });

/** Names beans that must be created before this one, and destroyed after it. */
export const DependsOn = createAnnotation<{ value: OneOrMany<string> }, 'value'>('DependsOn', {
  main: 'value',
  targets: CLASS_OR_METHOD,
});

/** Describes a bean, for tools and reports. */
export const Description = createAnnotation<{ value: string }, 'value'>('Description', {
  main: 'value',
  targets: CLASS_OR_METHOD,
});

/** `@Role('infrastructure')` marks a library's own bean, which is not proxied or warned about. */
export const Role = createAnnotation<{ value: 'application' | 'infrastructure' }, 'value'>('Role', {
  main: 'value',
  targets: CLASS_OR_METHOD,
});
