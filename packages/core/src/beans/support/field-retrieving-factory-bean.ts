import type { ClassPath } from '../../reflect/class-path.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { FactoryBean } from '../callbacks.js';
import { classOfValue, readMember, required, splitStaticName, withoutGeneratedSuffix } from './members.js';

/** The constants of Java's own that configuration files tend to name. */
const JAVA_CONSTANTS = new Map<string, object>([
  ['java.lang.Boolean', { TRUE: true, FALSE: false }],
  ['java.lang.Short', { MIN_VALUE: -(2 ** 15), MAX_VALUE: 2 ** 15 - 1 }],
  ['java.lang.Integer', { MIN_VALUE: -(2 ** 31), MAX_VALUE: 2 ** 31 - 1 }],
  ['java.lang.Long', { MIN_VALUE: -(2n ** 63n), MAX_VALUE: 2n ** 63n - 1n }],
  ['java.lang.Double', Number],
  ['java.lang.Math', Math],
]);

/** Makes a static field, an enum member or another bean's field a bean: `<util:constant>`. */
export class FieldRetrievingFactoryBean implements FactoryBean {
  static {
    declareInterfaces(this, FactoryBean);
  }

  /** `shop.Limits.MAX`, or `./limits.js#MAX`. With no target at all, the bean's name is taken for it. */
  staticField: string | undefined;
  /** A class, or its name. */
  targetClass: string | Class | undefined;
  targetObject: unknown;
  targetField: string | undefined;
  #beanName = '';
  #classPath!: ClassPath;
  #read: (() => unknown) | undefined;

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  afterPropertiesSet(): void {
    this.#read = this.#findField();
    this.#read();
  }

  getObject(): unknown {
    return this.#read?.();
  }

  getObjectType(): Class | undefined {
    return classOfValue(this.getObject());
  }

  /** The field is read again for each lookup. */
  isSingleton(): boolean {
    return false;
  }

  #findField(): () => unknown {
    const { targetClass, targetObject } = this;
    if ([targetClass, targetObject, this.staticField].filter((target) => target != null).length > 1) {
      throw new IllegalArgumentException(`Set only one of 'staticField', 'targetClass' and 'targetObject'.`);
    }
    if (targetClass == null && targetObject == null) {
      const [className, field] = splitStaticName(
        this.staticField?.replace(/\s+/g, '') ?? withoutGeneratedSuffix(this.#beanName),
      );
      const owner = this.#load(className);
      return () => (field === undefined ? owner : readMember(owner, field, className));
    }
    const field = required(this.targetField, 'targetField').trim();
    const owner = typeof targetClass === 'string' ? this.#load(targetClass) : (targetClass ?? targetObject);
    return () => readMember(owner, field, typeof targetClass === 'string' ? targetClass : 'The target');
  }

  #load(className: string): unknown {
    return JAVA_CONSTANTS.get(className) ?? this.#classPath.loadClassSync(className);
  }
}
