import type { BeanDefinition, ParserContext, XmlElement } from '@vernal/core';
import { type CreatorKind, registerAutoProxyCreator } from '../autoproxy/shared-creator.js';

export const PROXY_ATTRIBUTES = ['proxy-target-class', 'expose-proxy'];

/** Registers or upgrades the shared auto-proxy creator, with the settings of an element. */
export function registerCreatorFor(
  element: XmlElement,
  { registry }: ParserContext,
  kind: CreatorKind,
): BeanDefinition {
  return registerAutoProxyCreator(registry, kind, {
    proxyTargetClass: element.booleanAttribute('proxy-target-class'),
    exposeProxy: element.booleanAttribute('expose-proxy'),
    source: element.location,
  });
}
