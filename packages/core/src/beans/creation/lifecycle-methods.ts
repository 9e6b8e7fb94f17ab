import { declaresInterface } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import { classOf, classType, findMethods } from '../../reflect/type-reader.js';
import { didYouMean } from '../../support/suggestion.js';
import { DisposableBean, hasAnyMethod, hasMethod } from '../callbacks.js';
import type { BeanDefinition } from '../definition/bean-definition.js';
import { BeanDefinitionValidationException } from '../errors.js';
import type { InjectionMetadata, LifecycleMethod } from '../injection.js';

const DISPOSERS = [Symbol.asyncDispose, Symbol.dispose];
const UNCONFIGURED_DESTROYERS = ['destroy', ...DISPOSERS];
const INFERRED_DISPOSERS = [...DISPOSERS, 'close', 'shutdown'];

/** In order: annotated methods, `afterPropertiesSet`, the definition's. `bean` may be a prototype object. */
export function initMethodsOf(
  bean: object,
  definition: BeanDefinition,
  metadata: InjectionMetadata,
): readonly LifecycleMethod[] {
  const { initMethod, initMethodOptional } = definition;
  return distinct(metadata.initMethods, [
    hasMethod(bean, 'afterPropertiesSet') ? 'afterPropertiesSet' : undefined,
    configured(bean, 'init', initMethod, initMethodOptional),
  ]);
}

/** In order: annotated methods, `DisposableBean.destroy`, the definition's. Without the last two, what `using` would call. */
export function destroyMethodsOf(
  bean: object,
  definition: BeanDefinition,
  metadata: InjectionMetadata,
): readonly LifecycleMethod[] {
  const { destroyMethod, destroyMethodOptional } = definition;
  if (destroyMethod === undefined && !hasAnyMethod(bean, UNCONFIGURED_DESTROYERS)) return metadata.destroyMethods;
  const inferred = destroyMethod === '(inferred)';
  const declared = hasMethod(bean, 'destroy') && declaresInterface(bean, DisposableBean) ? 'destroy' : undefined;
  const own = inferred ? undefined : configured(bean, 'destroy', destroyMethod, destroyMethodOptional);
  if (declared || own || destroyMethod === '') return distinct(metadata.destroyMethods, [declared, own]);
  const conventional = inferred ? INFERRED_DISPOSERS : DISPOSERS;
  return distinct(metadata.destroyMethods, [
    conventional.find((name) => hasMethod(bean, name) && bean[name]!.length === 0),
  ]);
}

function configured(
  bean: object,
  kind: string,
  name: string | undefined,
  optional: boolean | undefined,
): string | undefined {
  if (!name) return undefined;
  // A file's default must not pick up a business method that happens to have the name.
  if (optional) return hasMethod(bean, name) && bean[name]!.length === 0 ? name : undefined;
  const beanClass = classOf(bean);
  if (hasMethod(bean, name)) {
    if (kind === 'destroy' || bean[name]!.length === 0 || !needsArguments(beanClass, name)) return name;
    throw new BeanDefinitionValidationException(
      `The ${kind} method '${name}' of ${beanClass.name} needs arguments. Name one that takes none.`,
    );
  }
  const suggestion = didYouMean(name, Object.getOwnPropertyNames(beanClass.prototype ?? bean));
  throw new BeanDefinitionValidationException(
    `${beanClass.name} has no ${kind} method '${name}'.${suggestion || ` Add it, or remove ${kind}-method.`}`,
  );
}

function needsArguments(beanClass: Class, method: string): boolean {
  const overloads = findMethods(classType(beanClass), method);
  return (
    overloads.length > 0 &&
    overloads.every(({ parameters }) => parameters?.some(({ optional, rest }) => !optional && !rest))
  );
}

function distinct(
  annotated: readonly LifecycleMethod[],
  names: readonly (string | symbol | undefined)[],
): readonly LifecycleMethod[] {
  return names.reduce((methods, name) => {
    if (name === undefined || methods.some((method) => method.name === name)) return methods;
    return [...methods, { name, invoke: (bean) => (bean as Record<typeof name, () => unknown>)[name]!() }];
  }, annotated);
}
