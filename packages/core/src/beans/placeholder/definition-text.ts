import { BeanDefinition } from '../definition/bean-definition.js';
import {
  InterpolatedText,
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from '../definition/values.js';
import type { SourceLocation } from '../../support/source-location.js';

/** Gives the text to put in place of a definition's. Null stands for a null value. */
export type Rewrite = (
  text: string | InterpolatedText,
  location: SourceLocation | undefined,
) => string | InterpolatedText | null;

const NAME_FIELDS = ['parent', 'className', 'factoryBean', 'factoryMethod', 'scope'] as const;

/** Rewrites, in place, all the text of a definition and its inner beans. */
export function rewriteDefinition(definition: BeanDefinition, rewrite: Rewrite): void {
  const { source, properties, propertyLines } = definition;
  for (const field of NAME_FIELDS) {
    const name = definition[field];
    if (name !== undefined) definition[field] = rewriteName(name, source, rewrite);
  }
  if (definition.dependsOn)
    definition.dependsOn = definition.dependsOn.map((name) => rewriteName(name, source, rewrite));
  for (const [path, value] of properties) {
    const location = source && { file: source.file, line: propertyLines?.get(path) ?? source.line };
    properties.set(path, rewriteValue(value, location, rewrite));
  }
  for (const argument of definition.constructorArgs)
    argument.value = rewriteValue(argument.value, argument.source ?? source, rewrite);
}

function rewriteName(name: string, location: SourceLocation | undefined, rewrite: Rewrite): string {
  return String(rewrite(name, location) ?? name);
}

function rewriteValue(value: unknown, location: SourceLocation | undefined, rewrite: Rewrite): unknown {
  const inner = (each: unknown): unknown => rewriteValue(each, location, rewrite);
  if (typeof value === 'string') return rewrite(value, location);
  if (value instanceof InterpolatedText) return withType(rewrite(value, location), value.typeName);
  if (value instanceof TypedStringValue) return withType(rewrite(value.value, location), value.typeName);
  if (value instanceof RuntimeBeanNameReference)
    return new RuntimeBeanNameReference(rewriteName(value.beanName, location, rewrite));
  if (value instanceof RuntimeBeanReference && typeof value.bean === 'string') {
    const name = rewrite(value.text ?? value.bean, location) ?? value.bean;
    if (name === value.bean) return value;
    return new RuntimeBeanReference(String(name), value.toParent, name);
  }
  if (value instanceof ManagedCollection)
    return new ManagedCollection(value.kind, value.elements.map(inner), value.merge);
  if (value instanceof ManagedMap) {
    const entries = value.entries.map(([key, entry]) => [inner(key), inner(entry)] as const);
    return new ManagedMap(value.kind, entries, value.merge);
  }
  if (value instanceof BeanDefinition) rewriteDefinition(value, rewrite);
  return value;
}

function withType(text: string | InterpolatedText | null, typeName: string | undefined): unknown {
  if (text === null || typeName === undefined) return text;
  return typeof text === 'string'
    ? new TypedStringValue(text, typeName)
    : new InterpolatedText(text.parts, text.written, typeName);
}
