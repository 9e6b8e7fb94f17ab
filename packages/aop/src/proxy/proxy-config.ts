import { type DefaultAdvisorAdapterRegistry, GlobalAdvisorAdapterRegistry } from '../advice/advisor-adapters.js';

/** The settings of all that makes proxies. */
export class ProxyConfig {
  /** Makes a class proxy even where the target has interfaces. */
  proxyTargetClass: boolean = false;
  /** Makes the proxy available through `AopContext.currentProxy()`. */
  exposeProxy: boolean = false;
  /** Refuses any further change of advisors. */
  frozen: boolean = false;
  /** Keeps the proxy's configuration from whoever holds the proxy. */
  opaque: boolean = false;
  advisorAdapterRegistry: DefaultAdvisorAdapterRegistry = GlobalAdvisorAdapterRegistry.getInstance();

  setProxyTargetClass(proxyTargetClass: boolean): void {
    this.proxyTargetClass = proxyTargetClass;
  }

  isProxyTargetClass(): boolean {
    return this.proxyTargetClass;
  }

  /** As in Spring, all that this does is to ask for a class proxy. */
  setOptimize(optimize: boolean): void {
    this.proxyTargetClass ||= optimize;
  }

  setExposeProxy(exposeProxy: boolean): void {
    this.exposeProxy = exposeProxy;
  }

  isExposeProxy(): boolean {
    return this.exposeProxy;
  }

  setFrozen(frozen: boolean): void {
    this.frozen = frozen;
  }

  isFrozen(): boolean {
    return this.frozen;
  }

  setOpaque(opaque: boolean): void {
    this.opaque = opaque;
  }

  isOpaque(): boolean {
    return this.opaque;
  }

  copyFrom(other: ProxyConfig): void {
    this.proxyTargetClass = other.proxyTargetClass;
    this.exposeProxy = other.exposeProxy;
    this.frozen = other.frozen;
    this.opaque = other.opaque;
    this.advisorAdapterRegistry = other.advisorAdapterRegistry;
  }
}
