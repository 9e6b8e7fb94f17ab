import { classType, findMethods, type ReferenceType, supertypesOf, type Type } from '@vernal/core';
import { coreSpecifierIn } from '../application/own-vernal.js';
import type { Inspection } from '../inspection/inspect-application.js';
import { TypeWriter } from './type-writer.js';

type InspectedBean = Inspection['beans'][number];

export const HEADER = '// Written by `vernal types`. Run it again when the beans change.';

/** The text that adds an application's beans to `BeanTypes`, for the file at `file`. */
export function declarationFile(
  { application, beans, layout }: Inspection,
  file: string,
): { text: string; typed: number; untyped: string[] } {
  const core = coreSpecifierIn(layout.root);
  const writer = new TypeWriter(file, core);
  const byName = new Map(beans.map((bean) => [bean.record.name, bean]));
  const hidden = new Set(beans.map(({ record }) => record.definition.decoratedBean));
  const listed = application.beans.filter(
    ({ name, role, owner }) => role === 'application' && owner === undefined && !hidden.has(name),
  );

  const members: string[] = [];
  const untyped: string[] = [];
  for (const { name, aliases } of listed) {
    const bean = byName.get(name)!;
    const type = exposedType(bean, byName, writer);
    const factory =
      bean.isFactoryBean &&
      bean.record.definition.decoratedBean === undefined &&
      bean.ownType &&
      writer.write(bean.ownType);
    if (type === undefined) untyped.push(name);
    for (const each of [name, ...aliases]) {
      if (type !== undefined) members.push(`    ${keyOf(each)}: ${type};`);
      if (factory) members.push(`    ${keyOf(`&${each}`)}: ${factory};`);
    }
  }
  const lines = [
    HEADER,
    `import '${core}';`,
    '',
    `declare module '${core}' {`,
    '  interface BeanTypes {',
    ...members,
    '  }',
    '}',
    '',
  ];
  return { text: lines.join('\n'), typed: listed.length - untyped.length, untyped };
}

/** What a caller may rely on: of an interface proxy only its interfaces, and of any proxy what is introduced too. */
function exposedType(
  bean: InspectedBean,
  beans: ReadonlyMap<string, InspectedBean>,
  writer: TypeWriter,
): string | undefined {
  const { proxy, record } = bean;
  const target = beans.get(record.definition.decoratedBean ?? '');
  if (target && proxy?.kind !== 'interface') return exposedType(target, beans, writer);
  // The declaration may know type arguments that the class does not.
  const declared = bean.type?.kind === 'reference' ? supertypesOf(bean.type) : [];
  const interfaces = (proxy?.interfaces ?? []).map(
    (type) => declared.find((each) => each.declaration === type.declaration) ?? type,
  );
  const shown = interfaces.filter((type) => !interfaces.some((other) => other !== type && isSubtype(other, type)));
  const own =
    proxy?.kind === 'interface'
      ? []
      : [proxy && bean.isFactoryBean ? writer.write(classType(proxy.targetClass)) : ownType(bean, writer)];
  const parts = [...own, ...shown.map((type) => writer.write(type))].filter((part) => part !== undefined);
  return parts.length === 0 ? undefined : parts.length === 1 ? parts[0] : parts.join(' & ');
}

/** The declared type; else the compiler's own reading of the factory; else the supertypes that can be named. */
function ownType(bean: InspectedBean, writer: TypeWriter): string | undefined {
  const type = bean.type ?? (bean.beanClass && classType(bean.beanClass));
  const result = resultOfFactory(bean, writer);
  // An alias, a function type and a computed type lose their detail on the way through the type reader.
  if (result !== undefined && (type === undefined || !isPlain(type))) return result;
  const written = (type && writer.write(type)) ?? result ?? instanceOfLibraryClass(bean, writer);
  if (written !== undefined || type?.kind !== 'reference') return written;
  const named = supertypesOf(type).filter((each) => writer.write(each) !== undefined);
  return (
    named
      .filter((each) => !named.some((other) => other !== each && isSubtype(other, each)))
      .map((each) => writer.write(each))
      .join(' & ') || undefined
  );
}

function resultOfFactory(
  { executable, isFactoryBean, ownType: factory, record }: InspectedBean,
  writer: TypeWriter,
): string | undefined {
  const { className = '', factoryMethod } = record.definition;
  const result = (callable: string | undefined): string | undefined =>
    callable && `NonNullable<Awaited<ReturnType<${callable}>>>`;
  if (!isFactoryBean && executable?.kind === 'function')
    return result(writer.writeFunction(className, executable.signatures()));
  const [owner, method] = isFactoryBean
    ? [factory, 'getObject']
    : [executable?.owner && classType(executable.owner), factoryMethod];
  if (owner?.kind !== 'reference' || method === undefined || owner.declaration.packageName?.startsWith('@vernal/core'))
    return undefined;
  const isStatic = !isFactoryBean && executable?.kind === 'static';
  const overloads = findMethods(owner, method, isStatic);
  const holder = isStatic ? writer.nameOf(owner.declaration) : writer.write(owner);
  if (holder === undefined || overloads.length !== 1 || overloads[0]!.visibility !== 'public') return undefined;
  return result(`${isStatic ? `(typeof ${holder})` : holder}[${keyOf(method, true)}]`);
}

function instanceOfLibraryClass(
  { executable, record, isFactoryBean }: InspectedBean,
  writer: TypeWriter,
): string | undefined {
  const value =
    executable?.kind === 'constructor' &&
    !isFactoryBean &&
    writer.writeLibraryExport(record.definition.className ?? '');
  return value ? `InstanceType<${value}>` : undefined;
}

function isPlain(type: Type): boolean {
  if (type.aliases?.length) return false;
  if (type.kind === 'array') return isPlain(type.element);
  return type.kind === 'reference' ? type.typeArguments.every(isPlain) : type.kind === 'primitive';
}

function isSubtype(type: ReferenceType, of: ReferenceType): boolean {
  return supertypesOf(type).some(({ declaration }) => declaration === of.declaration);
}

function keyOf(name: string, quoted = false): string {
  return !quoted && /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name).replace(/^"([^'\\]*)"$/, "'$1'");
}
