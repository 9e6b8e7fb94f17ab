import { IllegalArgumentException } from '../../support/errors.js';
import { didYouMean } from '../../support/suggestion.js';
import { BeanDefinition, isArgument } from './bean-definition.js';

const FIELDS: Record<keyof BeanDefinition, true> = {
  className: true,
  beanClass: true,
  innerName: true,
  parent: true,
  scope: true,
  abstract: true,
  lazyInit: true,
  primary: true,
  fallback: true,
  autowireCandidate: true,
  autowire: true,
  dependsOn: true,
  factoryBean: true,
  factoryMethod: true,
  instanceSupplier: true,
  targetType: true,
  decoratedBean: true,
  initMethod: true,
  destroyMethod: true,
  initMethodOptional: true,
  destroyMethodOptional: true,
  qualifiers: true,
  methodOverrides: true,
  order: true,
  role: true,
  synthetic: true,
  description: true,
  attributes: true,
  source: true,
  propertyLines: true,
  properties: true,
  constructorArgs: true,
};

/** Plain JavaScript has no compiler to tell it of a misspelt field, which would do nothing. */
export function checkDefinition(name: string, definition: BeanDefinition): void {
  const fail = (problem: string): never => {
    throw new IllegalArgumentException(`Cannot register bean '${name}': ${problem}`);
  };
  if (!(definition instanceof BeanDefinition))
    fail('it needs a definition, as new BeanDefinition({ beanClass }) makes.');
  for (const field in definition) {
    if (Object.hasOwn(FIELDS, field)) continue;
    const meant = field === 'beanClassName' ? 'className' : field.replace(/Name$/, '');
    const mend = Object.hasOwn(FIELDS, meant) ? ` Did you mean '${meant}'?` : didYouMean(field, Object.keys(FIELDS));
    fail(`a definition has no field '${field}'.${mend || " Keep data of your own in 'attributes'."}`);
  }
  if (!definition.constructorArgs.every(isArgument)) fail('each of its constructorArgs must be written as { value }.');
}
