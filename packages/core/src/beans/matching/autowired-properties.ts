import type { Class, ReferenceType } from '../../reflect/type-model.js';
import { withoutNullish } from '../../reflect/type-relations.js';
import type { AutowireMode, BeanDefinition, PropertyValues } from '../definition/bean-definition.js';
import type { DependencyDescriptor } from '../injection.js';
import { takesNothing } from './executable.js';
import { propertyNames, writableProperty } from './properties.js';
import { isSimpleType } from './simple-types.js';

/** These are set by Aware callbacks. */
const AWARE_PROPERTIES = new Set([
  'beanName',
  'beanClassLoader',
  'beanFactory',
  'applicationContext',
  'applicationEventPublisher',
  'embeddedValueResolver',
]);

export function autowireModeOf({ autowire }: BeanDefinition, beanClass: Class | undefined): AutowireMode | undefined {
  if (autowire !== 'autodetect') return autowire;
  return beanClass && takesNothing(beanClass) ? 'byType' : 'constructor';
}

/** What `autowire="byName"` or `"byType"` looks for: each property that has no value given and is not of a simple type. */
export function autowiredProperties(
  holder: object,
  type: ReferenceType,
  mode: AutowireMode | undefined,
  given: PropertyValues,
): Map<string, DependencyDescriptor> {
  const dependencies = new Map<string, DependencyDescriptor>();
  for (const name of mode === 'byName' || mode === 'byType' ? propertyNames(holder, type) : []) {
    if (given.has(name) || AWARE_PROPERTIES.has(name)) continue;
    const property = writableProperty(holder, type, name);
    if (isSimpleType(property.type) || withoutNullish(property.type).kind === 'function') continue;
    const beanName = mode === 'byName' ? name : undefined;
    dependencies.set(name, { description: `property '${name}'`, type: property.type, required: false, beanName });
  }
  return dependencies;
}
