import type { ClassPath } from '../../reflect/class-path.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { Awaitable } from '../../support/promises.js';
import { FactoryBean } from '../callbacks.js';
import { classOfValue, readMember, required, splitStaticName, withExport, withoutGeneratedSuffix } from './members.js';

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

  afterPropertiesSet(): Awaitable<void> {
    const [className, field] = this.#target();
    const readFrom = (owner: unknown): void => {
      this.#read = () => (field === undefined ? owner : readMember(owner, field, className ?? 'The target'));
      this.#read();
    };
    if (className === undefined) return readFrom(this.targetClass ?? this.targetObject);
    const constants = JAVA_CONSTANTS.get(className);
    return constants ? readFrom(constants) : withExport(this.#classPath, className, readFrom);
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

  /** The name of the field's owner, where that is given by name, and of the field. */
  #target(): [className: string | undefined, field: string | undefined] {
    const { targetClass, targetObject, staticField } = this;
    if ([targetClass, targetObject, staticField].filter((target) => target != null).length > 1) {
      throw new IllegalArgumentException(`Set only one of 'staticField', 'targetClass' and 'targetObject'.`);
    }
    if (targetClass == null && targetObject == null) {
      return splitStaticName(staticField?.replace(/\s+/g, '') ?? withoutGeneratedSuffix(this.#beanName));
    }
    const className = typeof targetClass === 'string' ? targetClass.trim() : undefined;
    return [className, required(this.targetField, 'targetField').trim()];
  }
}
