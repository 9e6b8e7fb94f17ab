import type { ClassPath } from '../../reflect/class-path.js';
import { declaresInterface } from '../../reflect/interfaces.js';
import type { Class, ReferenceType, Type } from '../../reflect/type-model.js';
import { classOf, classType, findMethods } from '../../reflect/type-reader.js';
import { awaitedType, isAssignable, typeArgumentOf, withoutNullish } from '../../reflect/type-relations.js';
import { isObject } from '../../support/plain-object.js';
import { FactoryBean, hasAnyMethod, hasMethod, isFactoryBean } from '../callbacks.js';
import { asksForFactory, type BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { DefaultSingletonBeanRegistry } from '../registry/default-singleton-bean-registry.js';
import type { PostProcessorList } from '../registry/post-processor-list.js';
import { type Executable, executableOf, namesFactoryFunction } from './executable.js';

/** A bean's type. A class stands for itself, so that no source is read until a question needs it. */
export type Prediction = Class | Type;

export function asType(prediction: Prediction): Type {
  return typeof prediction === 'function' ? classType(prediction) : prediction;
}

/** Whether something is known beyond "it could be anything". */
export function isInformative(prediction: Prediction | undefined): prediction is Prediction {
  if (typeof prediction !== 'object') return prediction !== undefined;
  return prediction.kind !== 'unknown' && prediction.kind !== 'unread' && prediction.kind !== 'variable';
}

export function predictsAnyMethod(prediction: Prediction, names: readonly string[]): boolean {
  if (typeof prediction === 'function') return hasAnyMethod(prediction.prototype, names);
  return prediction.kind === 'reference' && declaresAnyMethod(prediction, names);
}

function declaresAnyMethod(type: ReferenceType, names: readonly string[]): boolean {
  return names.some((name) => findMethods(type, name).length > 0);
}

export function predictsMethod(prediction: Prediction, name: string): boolean {
  if (typeof prediction === 'function') return hasMethod(prediction.prototype, name);
  return prediction.kind === 'reference' && findMethods(prediction, name).length > 0;
}

/** Tells what type a bean has, or will have, without creating it. */
export class TypePredictor {
  /** Guards against factory beans that make each other. */
  readonly #underWay = new Set<BeanRecord>();

  constructor(
    private readonly classPath: ClassPath,
    private readonly catalog: BeanCatalog,
    private readonly singletons: DefaultSingletonBeanRegistry,
    private readonly processors: PostProcessorList,
  ) {}

  /** The type of what `getBean(name)` gives. */
  typeOf(name: string): Prediction | undefined {
    const canonical = this.catalog.canonicalName(name);
    if (!this.catalog.has(canonical)) return this.catalog.parent?.getType(this.catalog.nameForParent(name));
    const own = this.ownTypeOf(canonical);
    if (!this.isFactoryBean(canonical, own)) return asksForFactory(name) ? undefined : own;
    return asksForFactory(name) ? own : this.productTypeOf(canonical, own);
  }

  /** The type of the object that a definition makes, which for a `FactoryBean` is the factory. */
  ownTypeOf(name: string): Prediction | undefined {
    const record = this.catalog.record(name);
    const declared = record && this.declaredTypeOf(record);
    if (isInformative(declared)) return declared;
    const instance = this.singletons.getSingleton(name);
    return isObject(instance) ? classOf(instance) : declared;
  }

  declaredTypeOf(record: BeanRecord): Prediction | undefined {
    const { factoryBean, decoratedBean, targetType } = record.definition;
    if (factoryBean === undefined && decoratedBean === undefined)
      return targetType ? this.#declaredType(record) : this.#madeType(record);
    if (this.#underWay.has(record)) return undefined;
    this.#underWay.add(record);
    try {
      return this.#declaredType(record);
    } finally {
      this.#underWay.delete(record);
    }
  }

  executableOf(record: BeanRecord): Executable {
    const { factoryBean } = record.definition;
    const factoryType = factoryBean === undefined ? undefined : this.typeOf(factoryBean);
    const executable = executableOf(record, this.classPath, factoryType && asType(factoryType));
    return typeof factoryType === 'function' ? { ...executable, owner: factoryType } : executable;
  }

  isFactoryBean(name: string, own: Prediction | undefined = this.ownTypeOf(name)): boolean {
    if (this.singletons.containsSingleton(name)) return isFactoryBean(this.singletons.getSingleton(name));
    return own !== undefined && this.#isFactoryBeanType(own);
  }

  /** What a `FactoryBean` makes: as its definition states, else its type argument, else as it says itself. */
  productTypeOf(name: string, own: Prediction | undefined): Prediction | undefined {
    const record = this.catalog.record(name);
    const stated = record && this.#statedType(record);
    if (stated) return stated;
    const type = own && asType(own);
    const argument = type?.kind === 'reference' ? typeArgumentOf(type, FactoryBean) : undefined;
    const product = argument && withoutNullish(argument);
    const isSpecific = isInformative(product) && product.kind !== 'primitive';
    return isSpecific ? product : (this.reportedProductType(name) ?? (isAnyObject(product) ? undefined : product));
  }

  /** What an existing `FactoryBean` says that it makes. */
  reportedProductType(name: string): Prediction | undefined {
    const factory = this.singletons.getSingleton(name);
    const reported = isFactoryBean(factory) ? factory.getObjectType?.() : undefined;
    return typeof reported === 'function' ? reported : reported ? this.classPath.typeOf(reported) : undefined;
  }

  #declaredType(record: BeanRecord): Prediction | undefined {
    const made = this.#madeType(record);
    const stated = this.#statedType(record);
    return stated && !(made && this.#isFactoryBeanType(made)) ? stated : made;
  }

  #statedType({ definition: { targetType, decoratedBean } }: BeanRecord): Prediction | undefined {
    if (targetType) return typeof targetType === 'function' ? targetType : this.classPath.typeOf(targetType);
    return decoratedBean === undefined ? undefined : this.typeOf(decoratedBean);
  }

  /** The definition's class, as post-processors predict it, or what its factory returns. */
  #madeType(record: BeanRecord): Prediction | undefined {
    const { factoryMethod, instanceSupplier } = record.definition;
    if (factoryMethod !== undefined) return this.#returnType(record);
    const named = record.beanClass(this.classPath);
    if (typeof named !== 'function') return undefined;
    if (!instanceSupplier && namesFactoryFunction(record, named)) return this.#returnType(record);
    return this.processors.predictors.length === 0 ? named : this.#predicted(named, record.name);
  }

  #predicted(named: Class, beanName: string): Class {
    return this.processors.predictors.reduce((type, each) => each.predictBeanType!(type, beanName) ?? type, named);
  }

  #returnType(record: BeanRecord): Prediction | undefined {
    const executable = this.executableOf(record);
    if (record.definition.targetType) return undefined;
    const signatures = executable.signatures();
    if ('kind' in signatures) return signatures;
    const count = record.definition.constructorArgs.length;
    const signature = signatures.find(({ parameters }) => parameters?.length === count) ?? signatures[0];
    return signature && 'returnType' in signature
      ? withoutNullish(awaitedType(signature.returnType as Type))
      : undefined;
  }

  #isFactoryBeanType(type: Prediction): boolean {
    if (!predictsMethod(type, 'getObject')) return false;
    if (predictsMethod(type, 'getObjectType')) return true;
    return typeof type === 'function'
      ? declaresInterface(type, FactoryBean)
      : isAssignable(type, this.classPath.typeOf(FactoryBean));
  }
}

function isAnyObject(type: Type | undefined): boolean {
  return type?.kind === 'primitive' && type.name === 'object';
}
