import {
  BeanDefinition,
  type BeanDefinitionRegistry,
  type Class,
  HIGHEST_PRECEDENCE,
  type SourceLocation,
} from '@vernal/core';
import { InfrastructureAdvisorAutoProxyCreator } from './auto-proxy-creators.js';

export const AUTO_PROXY_CREATOR_BEAN_NAME = 'org.springframework.aop.config.internalAutoProxyCreator';

const RANK = 'vernal.autoProxyCreatorRank';

/** A class for the shared creator. Each does all that those of a lower rank do. */
export interface CreatorKind {
  readonly className: string;
  readonly beanClass: Class;
  readonly rank: number;
}

/** What one feature asks of the shared creator. A setting that any feature switches on is on for all. */
export interface AutoProxyOptions {
  readonly proxyTargetClass?: boolean | undefined;
  readonly exposeProxy?: boolean | undefined;
  readonly source?: SourceLocation | undefined;
}

/** Registers the one creator that all features share, or upgrades it in place. */
export function registerAutoProxyCreator(
  registry: BeanDefinitionRegistry,
  { className, beanClass, rank }: CreatorKind,
  { proxyTargetClass, exposeProxy, source }: AutoProxyOptions = {},
): BeanDefinition {
  const upgrade = { className, beanClass, attributes: new Map([[RANK, rank]]) };
  if (!registry.containsBeanDefinition(AUTO_PROXY_CREATOR_BEAN_NAME)) {
    const properties = { order: HIGHEST_PRECEDENCE };
    registry.registerBeanDefinition(
      AUTO_PROXY_CREATOR_BEAN_NAME,
      new BeanDefinition({ ...upgrade, role: 'infrastructure', source, properties }),
    );
  }
  const definition = registry.getBeanDefinition(AUTO_PROXY_CREATOR_BEAN_NAME);
  // A definition with no rank is the user's own creator, which stays.
  if (rank > ((definition.attributes?.get(RANK) as number | undefined) ?? Infinity)) Object.assign(definition, upgrade);
  if (proxyTargetClass) definition.properties.set('proxyTargetClass', true);
  if (exposeProxy) definition.properties.set('exposeProxy', true);
  return definition;
}

/** For a package that brings advisors of its own, as transactions do. */
export const AopConfigUtils = {
  AUTO_PROXY_CREATOR_BEAN_NAME,

  /** Makes sure that advisor beans with the role `infrastructure` are applied. */
  registerAutoProxyCreatorIfNecessary(registry: BeanDefinitionRegistry, options?: AutoProxyOptions): BeanDefinition {
    const className = 'org.springframework.aop.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator';
    return registerAutoProxyCreator(
      registry,
      { className, beanClass: InfrastructureAdvisorAutoProxyCreator, rank: 0 },
      options,
    );
  },
};
