import { EnableAspectJAutoProxy } from '@vernal/aop';
import { Bean, ComponentScan, Configuration, Order, PropertySource, type Value } from '@vernal/core';
import type { PricingRule } from './shop/pricing.js';

@Configuration()
@ComponentScan(['shop', 'security'])
@PropertySource('shop.properties')
@EnableAspectJAutoProxy()
export class AppConfig {
  @Bean()
  @Order(2)
  tax(percent: Value<number, '${shop.tax-percent}'>): PricingRule {
    return { apply: (total) => total * (1 + percent / 100) };
  }
}
