import {
  type BeanFactoryPostProcessor,
  type BeanPostProcessor,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  DisposableBean,
} from '@vernal/core';
import { canApply } from '../advice/advisor-matching.js';
import type { Advisor } from '../advice/advisor.js';
import { AopConfigException } from '../advice/errors.js';
import type { AspectInContext } from '../advice/woven-advice.js';
import { sortByPrecedence } from '../aspectj/precedence.js';
import { AOP_XML, readAopXml } from './aop-xml.js';
import { loadIncludedMethods } from './included-methods.js';
import { loadAspects, type WovenAspect } from './woven-aspects.js';
import { type Weaving, WovenMethod, wovenSubject } from './woven-method.js';

export const WEAVER_BEAN_NAME = 'loadTimeWeaver';

export const WEAVING_MODES = ['on', 'off', 'autodetect'] as const;
export type WeavingMode = (typeof WEAVING_MODES)[number];

/** Weaves before any bean is made, lets the advice run once the aspects exist, and undoes it all when it is destroyed. */
export class LoadTimeWeaver implements BeanFactoryPostProcessor, BeanPostProcessor, DisposableBean, Weaving {
  static {
    declareInterfaces(this, DisposableBean);
  }

  mode: WeavingMode = 'autodetect';
  aspects: readonly AspectInContext[] = [];
  activeAdvisors: readonly Advisor[] = [];

  #beanFactory!: ConfigurableListableBeanFactory;
  #loaded: readonly WovenAspect[] = [];
  readonly #methods = new Set<WovenMethod>();

  /** All that it weaves, whether or not their aspects exist yet. */
  get advisors(): Advisor[] {
    return this.#loaded.flatMap((aspect) => aspect.advisors);
  }

  async postProcessBeanFactory(beanFactory: ConfigurableListableBeanFactory): Promise<void> {
    this.#beanFactory = beanFactory;
    const files = this.#findAopXml();
    if (files.length === 0) return;
    const config = readAopXml(files, beanFactory.classPath);
    this.#loaded = await loadAspects(config, beanFactory);
    this.aspects = this.#loaded.map(({ source }) => ({ aspectClass: source.aspectClass, beanFactory }));

    const { advisors } = this;
    for (const [type, methods] of await loadIncludedMethods(config.classFilter, beanFactory)) {
      for (const method of methods) {
        const subject = wovenSubject(method, type);
        if (!advisors.some((advisor) => canApply(advisor, subject, [method]))) continue;
        const woven = WovenMethod.of(method);
        woven.add(this);
        this.#methods.add(woven);
      }
    }
  }

  /** An aspect's own dependencies are made here, so their creation is not advised. */
  async beforeSingletonsInstantiated(): Promise<void> {
    for (const { source } of this.#loaded.filter((aspect) => aspect.source.isSingleton)) {
      await source.getInstanceAsync?.();
      // The weaving ends before the aspect is destroyed.
      this.#beanFactory.registerDependentBean(source.name, WEAVER_BEAN_NAME);
    }
    this.activeAdvisors = sortByPrecedence(this.advisors);
    for (const method of this.#methods) method.dropChains();
  }

  // It is a bean post-processor only for the sake of the hook above.
  isApplicableTo(): boolean {
    return false;
  }

  postProcessBeforeInitialization(): void {}

  destroy(): void {
    for (const method of this.#methods) method.remove(this);
    this.#methods.clear();
  }

  #findAopXml(): string[] {
    const { classPath } = this.#beanFactory;
    const files = this.mode === 'off' ? [] : classPath.findResources(`classpath*:${AOP_XML}`);
    if (files.length > 0 || this.mode !== 'on') return files;
    throw new AopConfigException(
      `Weaving is switched on, but there is no ${AOP_XML} in ${classPath.resourceFolders.join(', ')}. ` +
        'Add one that names the aspects.',
    );
  }
}
