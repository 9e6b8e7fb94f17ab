import {
  type Class,
  classOf,
  type ConfigurableListableBeanFactory,
  declarationOf,
  declaresInterface,
  findAnnotation,
  IllegalArgumentException,
  Order,
  Ordered,
  orderOf,
} from '@vernal/core';

/** Where the instances of one aspect come from. None is asked for until advice runs, or until its order matters. */
export interface AspectSource {
  /** Its bean's name, or else its class's. */
  readonly name: string;
  readonly aspectClass: Class;
  /** Whether `getInstance` always gives the same object. */
  readonly isSingleton: boolean;
  getInstance(): object;
  /** The one instance, if it exists by now. */
  existingInstance?(): object | undefined;
  /** For an aspect whose creation has to wait. */
  getInstanceAsync?(): Promise<object>;
  getOrder(): number | undefined;
}

export function aspectBean(beanFactory: ConfigurableListableBeanFactory, name: string): AspectSource {
  const isSingleton = beanFactory.isSingleton(name);
  const aspectClass = beanFactory.getType(name);
  if (!aspectClass) {
    throw new IllegalArgumentException(
      `The class of the aspect '${name}' is not known before it exists. Give its factory method a return type.`,
    );
  }
  return {
    name,
    aspectClass,
    isSingleton,
    getInstance: () => beanFactory.getBean<object>(name),
    existingInstance: () =>
      isSingleton && beanFactory.containsSingleton(name) ? beanFactory.getBean<object>(name) : undefined,
    getInstanceAsync: () => beanFactory.getBeanAsync<object>(name),
    getOrder: () =>
      isSingleton && declaresInterface(aspectClass, Ordered)
        ? beanFactory.getBean<Ordered>(name).getOrder()
        : (beanFactory.findMergedBeanDefinition(name)?.order ?? findAnnotation(Order, aspectClass)?.value),
  };
}

export function aspectInstance(aspect: object): AspectSource {
  const aspectClass = classOf(aspect);
  const { name } = declarationOf(aspectClass);
  return {
    name,
    aspectClass,
    isSingleton: true,
    getInstance: () => aspect,
    existingInstance: () => aspect,
    getOrder: () => orderOf(aspect),
  };
}

/** Makes each instance with `new` and no arguments. */
export function aspectOfClass(aspectClass: Class): AspectSource {
  return {
    name: declarationOf(aspectClass).name,
    aspectClass,
    isSingleton: false,
    getInstance: () => Reflect.construct(aspectClass, []) as object,
    getOrder: () => findAnnotation(Order, aspectClass)?.value,
  };
}

/** Keeps the first instance that a source gives. */
export function onlyOnce(source: AspectSource): AspectSource {
  if (source.isSingleton) return source;
  let instance: object | undefined;
  const getInstance = (): object => (instance ??= source.getInstance());
  return {
    ...source,
    isSingleton: true,
    getInstance,
    // What is made with `new` needs nothing else, so it may as well be made when a chain is.
    existingInstance: source.getInstanceAsync ? () => instance : getInstance,
    getInstanceAsync:
      source.getInstanceAsync &&
      (async () => {
        const made = instance ?? (await source.getInstanceAsync!());
        return (instance ??= made);
      }),
    getOrder: () => (declaresInterface(source.aspectClass, Ordered) ? orderOf(getInstance()) : source.getOrder()),
  };
}
