import { IllegalArgumentException } from '../../support/errors.js';
import { BeanDefinition, type ConstructorArgument } from './bean-definition.js';
import { ManagedCollection, ManagedMap } from './values.js';

/** What is always the child's own, as in Spring. */
const NOT_INHERITED = [
  'abstract',
  'autowire',
  'autowireCandidate',
  'dependsOn',
  'primary',
  'fallback',
  'innerName',
  'role',
  'synthetic',
  'source',
  'propertyLines',
] as const;

/** A child definition with what it inherits from its parent, which is merged already. */
export function mergeDefinitions(parent: BeanDefinition, child: BeanDefinition): BeanDefinition {
  const merged = new BeanDefinition(parent);
  for (const field of NOT_INHERITED) merged[field] = undefined;
  if (child.className !== undefined) merged.beanClass = undefined;
  if (child.initMethod !== undefined) merged.initMethodOptional = undefined;
  if (child.destroyMethod !== undefined) merged.destroyMethodOptional = undefined;

  const { properties, constructorArgs, qualifiers, methodOverrides, attributes, parent: _parent, ...fields } = child;
  Object.assign(merged, Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)));
  for (const [name, value] of properties) merged.properties.set(name, mergeValue(merged.properties.get(name), value));
  for (const argument of constructorArgs) mergeArgument(merged.constructorArgs, argument);
  if (qualifiers) {
    const inherited = parent.qualifiers?.filter(({ type }) => !qualifiers.some((own) => own.type === type));
    merged.qualifiers = [...(inherited ?? []), ...qualifiers];
  }
  if (methodOverrides) merged.methodOverrides = [...(parent.methodOverrides ?? []), ...methodOverrides];
  if (attributes) merged.attributes = new Map([...(parent.attributes ?? []), ...attributes]);
  return merged;
}

/** An argument replaces the parent's of the same index or name; any other is added. */
function mergeArgument(args: ConstructorArgument[], argument: ConstructorArgument): void {
  const { index, name } = argument;
  const position = args.findIndex((each) =>
    index === undefined ? name !== undefined && each.name === name : each.index === index,
  );
  if (position < 0) args.push({ ...argument });
  else args[position] = { ...argument, value: mergeValue(args[position]!.value, argument.value) };
}

function mergeValue(inherited: unknown, own: unknown): unknown {
  if (!(own instanceof ManagedCollection || own instanceof ManagedMap) || !own.merge || inherited == null) return own;
  if (own instanceof ManagedCollection && inherited instanceof ManagedCollection) {
    const sameKind = (own.kind === 'set') === (inherited.kind === 'set');
    if (sameKind) return new ManagedCollection(own.kind, [...inherited.elements, ...own.elements]);
  }
  if (own instanceof ManagedMap && inherited instanceof ManagedMap && own.kind === inherited.kind) {
    return new ManagedMap(own.kind, [...inherited.entries, ...own.entries]);
  }
  throw new IllegalArgumentException(
    `A <${own.kind}> with merge="true" needs a <${own.kind}> in the parent. Use the same kind in both, or drop merge.`,
  );
}
