import { type Class, ClassPath, type ClassPathOption } from '@vernal/core';
import { ProxyFactory } from '../../proxy/proxy-factory.js';
import { aspectInstance, aspectOfClass } from '../advice/aspect-source.js';
import { advisorsOfAspect } from './annotated-aspect.js';

/** Makes proxies that `@Aspect`s advise, with no container. */
export class AspectJProxyFactory<Target extends object = object> extends ProxyFactory<Target> {
  readonly #classPath: ClassPath;

  /** Expressions name types from the folders in `classpath`: by default, that of the calling module. */
  constructor(target?: Target, { classpath }: { readonly classpath?: ClassPathOption } = {}) {
    super(target);
    this.#classPath = ClassPath.from(classpath);
  }

  /** Adds an aspect inside those added before. Of a class, instances are made as they are needed. */
  addAspect(aspect: object | Class): void {
    const source = typeof aspect === 'function' ? aspectOfClass(aspect as Class) : aspectInstance(aspect);
    this.addAdvisors(advisorsOfAspect(source, { classPath: this.#classPath }));
  }
}
