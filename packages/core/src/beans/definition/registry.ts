import type { BeanDefinition } from './bean-definition.js';

/** Holds bean definitions by name, in the order of their registration. */
export interface BeanDefinitionRegistry {
  /** A definition of the same name is replaced, and its place kept, unless overriding is switched off. */
  registerBeanDefinition(name: string, definition: BeanDefinition): void;
  removeBeanDefinition(name: string): void;
  getBeanDefinition(name: string): BeanDefinition;
  containsBeanDefinition(name: string): boolean;
  getBeanDefinitionNames(): string[];
  /** Whether a definition, a singleton or an alias has this name. */
  isBeanNameInUse(name: string): boolean;
  registerAlias(name: string, alias: string): void;
  removeAlias(alias: string): void;
  isAlias(name: string): boolean;
  getAliases(name: string): string[];
}

/** The name of an anonymous bean: its class, or what it derives from, and the first free number. */
export function generateBeanName(definition: BeanDefinition, registry: BeanDefinitionRegistry): string {
  const stem = nameStem(definition);
  // Numbers are taken in order, so doubling and halving finds a free one without trying each.
  const isTaken = (number: number): boolean => registry.containsBeanDefinition(`${stem}#${number}`);
  let [taken, free] = [-1, 0];
  while (isTaken(free)) [taken, free] = [free, free * 2 + 1];
  while (free - taken > 1) {
    const middle = (taken + free) >> 1;
    if (isTaken(middle)) taken = middle;
    else free = middle;
  }
  return `${stem}#${free}`;
}

export function nameStem({ className, beanClass, parent, factoryBean }: BeanDefinition): string {
  if (className !== undefined) return className;
  if (beanClass) return beanClass.name;
  if (parent !== undefined) return `${parent}$child`;
  return factoryBean === undefined ? 'bean' : `${factoryBean}$created`;
}

/** A class's default bean name: `orderService` for `OrderService`, but `URLService` stays. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}
