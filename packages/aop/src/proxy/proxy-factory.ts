import { AdvisedSupport } from './advised-support.js';

/** Makes proxies from code, with no container. */
export class ProxyFactory<Target extends object = object> extends AdvisedSupport {
  constructor(target?: Target) {
    super();
    if (target !== undefined) this.setTarget(target);
  }

  /** A new proxy, which follows later changes to this factory's advisors and target. */
  getProxy<Proxy = Target>(): Proxy {
    return this.createProxy() as Proxy;
  }
}
