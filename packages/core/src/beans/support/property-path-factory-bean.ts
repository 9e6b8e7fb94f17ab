import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { Awaitable } from '../../support/promises.js';
import type { BeanFactory, ConfigurableListableBeanFactory } from '../bean-factory.js';
import { FactoryBean } from '../callbacks.js';
import { readPath } from '../creation/property-path.js';
import { BeanIsAsyncException } from '../errors.js';
import { classOfValue, required, withoutGeneratedSuffix } from './members.js';

/** Makes a property of another bean a bean: `<util:property-path>`. */
export class PropertyPathFactoryBean implements FactoryBean {
  static {
    declareInterfaces(this, FactoryBean);
  }

  targetObject: unknown;
  /** With no target at all, the bean's own name is taken for the target's name, a dot and the path. */
  targetBeanName: string | undefined;
  /** `pool.hosts[0]` */
  propertyPath: string | undefined;
  /** The class of the property's value, where matching by type needs it and the target is not a singleton. */
  resultType: Class | undefined;
  #beanName = '';
  #factory!: ConfigurableListableBeanFactory;

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory as ConfigurableListableBeanFactory;
  }

  afterPropertiesSet(): Awaitable<void> {
    if (this.targetObject != null && this.targetBeanName !== undefined) {
      throw new IllegalArgumentException(`Set either 'targetObject' or 'targetBeanName', not both.`);
    }
    if (this.targetObject == null && this.targetBeanName === undefined) this.#takeTargetFromName();
    required(this.propertyPath, 'propertyPath');
    const name = this.targetBeanName?.trim();
    if (name === undefined || !this.#factory.isSingleton(name)) return undefined;

    this.#factory.registerDependentBean(name, this.#beanName);
    const keep = (target: unknown): void => {
      this.targetObject = target;
      this.resultType ??= classOfValue(this.getObject());
    };
    try {
      return keep(this.#factory.getBean(name));
    } catch (error) {
      if (!(error instanceof BeanIsAsyncException)) throw error;
      return this.#factory.getBeanAsync(name).then(keep);
    }
  }

  getObject(): unknown {
    const target = this.targetObject ?? this.#factory.getBean(this.targetBeanName!.trim());
    return readPath(target, this.propertyPath!.replace(/\s+/g, ''), (key, type) =>
      this.#factory.conversionService.convert(key, type),
    );
  }

  getObjectType(): Class | undefined {
    return this.resultType;
  }

  /** The property is read again for each lookup. */
  isSingleton(): boolean {
    return false;
  }

  #takeTargetFromName(): void {
    const path = withoutGeneratedSuffix(this.#beanName);
    const dot = path.indexOf('.');
    if (this.propertyPath !== undefined || dot < 1) {
      throw new IllegalArgumentException(
        `Set 'targetObject' or 'targetBeanName', or give the bean an id like 'server.port'.`,
      );
    }
    [this.targetBeanName, this.propertyPath] = [path.slice(0, dot), path.slice(dot + 1)];
  }
}
