import {
  type BeanDefinition,
  type BeanFactoryPostProcessor,
  type Class,
  ClassNotFoundException,
  classType,
  type ConfigurableListableBeanFactory,
  type DependencyDescriptor,
  findField,
  type InjectionMetadata,
  type InjectionMetadataPostProcessor,
  type LifecycleMethod,
  lineageOf,
  type MemberInjection,
  type ScannedClass,
  type TypeFilter,
  UNKNOWN,
} from '@vernal/core';
import { BindingNames } from './binding-names.js';
import {
  constructorMetadata,
  type ElementMetadata,
  isInjectable,
  mayHaveMetadata,
  ownClassMetadata,
  UNMANAGED,
} from './class-metadata.js';
import { hintsOf } from './injection-hints.js';

/** A file may declare this post-processor beside `<context:annotation-config>`; a class is still described once. */
const described = new WeakSet<InjectionMetadata>();

/** Makes classes with Inversify's decorators work as beans. A context with annotations on uses it by itself. */
export class InversifyAnnotationBeanPostProcessor
  implements InjectionMetadataPostProcessor, BeanFactoryPostProcessor, TypeFilter
{
  #factory!: ConfigurableListableBeanFactory;

  setBeanFactory(factory: ConfigurableListableBeanFactory): void {
    this.#factory = factory;
  }

  /** It describes classes, and takes no part in the creation of any bean. */
  isApplicableTo(): boolean {
    return false;
  }

  /** A scan takes an `@injectable` class, unless the Inversify container above still creates it. */
  async match({ exported, decorators, load }: ScannedClass): Promise<boolean> {
    if (!exported || !decorators.some((name) => /(^|\.)injectable$/.test(name))) return false;
    const c = await load();
    return isInjectable(c) && !BindingNames.above(this.#factory)?.createsInstancesOf(c);
  }

  /** A bean is a singleton unless its class or its definition says otherwise, as with JSR-330 in Spring. */
  postProcessBeanFactory(factory: ConfigurableListableBeanFactory): void {
    if (!mayHaveMetadata()) return;
    const transients: BeanDefinition[] = [];
    for (const name of factory.getBeanDefinitionNames()) {
      const definition = factory.getBeanDefinition(name);
      const { beanClass, className } = definition;
      const c = beanClass ?? (className === undefined ? undefined : loadedClass(factory, className));
      const stated = typeof c === 'function' ? ownClassMetadata(c)?.scope : undefined;
      if (stated === undefined || stated === 'Singleton') continue;
      const { scope, factoryMethod } = factory.findMergedBeanDefinition(name)!;
      if (scope === undefined && factoryMethod === undefined) transients.push(definition);
    }
    for (const definition of transients) definition.scope = 'prototype';
    if (transients.length > 0) factory.clearMetadataCache();
  }

  postProcessInjectionMetadata(metadata: InjectionMetadata, beanClass: Class): void {
    if (!mayHaveMetadata()) return;
    const recorded = lineageOf(beanClass).flatMap((c) => ownClassMetadata(c) ?? []);
    if ((recorded.length === 0 && !isInjectable(beanClass)) || described.has(metadata)) return;
    described.add(metadata);
    this.#describeConstructor(metadata, beanClass);

    const baseFirst = recorded.toReversed();
    for (const [key, element] of new Map(baseFirst.flatMap(({ properties }) => [...properties])))
      if (element.kind !== UNMANAGED) metadata.members.push(this.#propertyInjection(beanClass, key, element));
    addMethods(
      metadata.initMethods,
      baseFirst.flatMap(({ lifecycle }) => [...lifecycle.postConstructMethodNames]),
    );
    addMethods(
      metadata.destroyMethods,
      recorded.flatMap(({ lifecycle }) => [...lifecycle.preDestroyMethodNames]),
    );
  }

  #describeConstructor(metadata: InjectionMetadata, beanClass: Class): void {
    const parameters = constructorMetadata(beanClass);
    metadata.autowireConstructor = true;
    if (parameters.length > 0) metadata.parameterCounts.set(undefined, Math.max(parameters.length, beanClass.length));
    metadata.parameterHints.push(({ method, index, type }) => {
      const element = method === undefined ? parameters[index] : undefined;
      return element && hintsOf(element, type, this.#factory);
    });
  }

  #propertyInjection(beanClass: Class, key: string | symbol, element: ElementMetadata): MemberInjection {
    const factory = this.#factory;
    const name = String(key);
    const owner = classType(beanClass);
    const { type = owner.declaration.unread ?? UNKNOWN, location } = findField(owner, name) ?? {};
    return {
      // The answer depends on which beans and bindings there are when the bean is created.
      get dependencies(): DependencyDescriptor[] {
        const hints = hintsOf(element, type, factory);
        const wanted = factory.classPath.typeOf(hints.type ?? type);
        return [{ required: true, ...hints, type: wanted, name, description: `property '${name}'`, location }];
      },
      inject: (bean, value) => void Object.assign(bean, { [key]: value }),
    };
  }
}

function addMethods(methods: LifecycleMethod[], names: readonly (string | symbol)[]): void {
  for (const name of names) {
    if (methods.some((each) => each.name === name)) continue;
    methods.push({ name, invoke: (bean) => Reflect.apply(Reflect.get(bean, name) as () => unknown, bean, []) });
  }
}

/** A class that cannot be found is for the creation of its bean to report. */
function loadedClass({ classPath }: ConfigurableListableBeanFactory, className: string): Class | undefined {
  try {
    return classPath.loadedClass(className);
  } catch (error) {
    if (error instanceof ClassNotFoundException) return undefined;
    throw error;
  }
}
