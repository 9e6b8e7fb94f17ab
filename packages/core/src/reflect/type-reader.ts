import { liveClassAt } from './declarations/class-locator.js';
import type { Declaration } from './declarations/declaration.js';
import type { Members } from './declarations/members.js';
import { declarations } from './declarations/registry.js';
import { heritageOf, superclassChain } from './declarations/supertypes.js';
import { erased, reference, unreadable } from './declarations/types.js';
import type {
  Class,
  FieldDeclaration,
  MethodDeclaration,
  ReferenceType,
  Signature,
  TypeDeclaration,
  UnreadType,
} from './type-model.js';

export { classOf } from './runtime/classes.js';

/** What a class declares. There is always an answer; its `unread` says if it holds only what JavaScript shows. */
export function declarationOf(c: Class): TypeDeclaration {
  return declarations.ofClass(c);
}

/** The type of a class's instances. */
export function classType(c: Class): ReferenceType {
  return reference(declarations.ofClass(c));
}

/** The class of a declaration, if it has been met already. Nothing is imported. */
export function runtimeClassOf(declaration: TypeDeclaration): Class | undefined {
  const own = declaration as Declaration;
  const module = own.runtimeClass === undefined && own.kind === 'class' ? own.facts.place?.module : undefined;
  // A decorated class has told of itself, exported or not. Looking it up ties it to the declaration that is its own.
  const live = module && !module.isLibrary && liveClassAt(own.facts.place!, own.name);
  if (live) declarations.ofClass(live);
  return own.runtimeClass;
}

/** The overloads of a class's constructor, or of the nearest that it inherits. None means that it takes nothing. */
export function constructorsOf(type: ReferenceType): readonly Signature[] | UnreadType {
  const own = ownConstructorsOf(type);
  return own.length > 0 && own.every(hasParameters) ? own : nearestConstructorsOf(type);
}

function nearestConstructorsOf(type: ReferenceType): readonly Signature[] | UnreadType {
  const chain = ownConstructorsOf(type).length > 0 ? [type] : superclassChain(type);
  for (const each of chain) {
    const constructors = ownConstructorsOf(each);
    if (constructors.length === 0) continue;
    if (constructors.every(hasParameters)) return constructors;
    const { name, unread } = each.declaration;
    return (
      unread ?? erased(`The typings of ${name} omit its private constructor. Run 'vernal index' after each build.`)
    );
  }
  const top = chain.at(-1)!.declaration as Declaration;
  const isOpen =
    top.runtimeClass === undefined &&
    top.kind === 'class' &&
    (top.summary === undefined || top.summary.superclass !== undefined);
  return isOpen ? unreadable(`The constructor of ${top.name} is not known until the class is loaded.`) : [];
}

/** The overloads of a method, from the nearest class or interface that declares it. */
export function findMethods(type: ReferenceType, name: string, isStatic = false): readonly MethodDeclaration[] {
  for (const each of declaringTypes(type)) {
    const overloads = methodsByName(membersOf(each))
      .get(name)
      ?.filter((method) => method.static === isStatic);
    if (overloads?.length) return overloads;
  }
  return [];
}

/** The nearest field, parameter property or accessor of a name. An instance's comes before a static one. */
export function findField(type: ReferenceType, name: string): FieldDeclaration | undefined {
  for (const each of declaringTypes(type)) {
    const fields = membersOf(each).fields.filter((field) => field.name === name);
    const field =
      fields.find((candidate) => !candidate.static) ??
      fields[0] ??
      (each.declaration as Declaration).unlistedField(name);
    if (field !== undefined) return field;
  }
  return fieldsOfShapes(type).find((field) => field.name === name);
}

/** A type's own fields, then those that it inherits. */
export function fieldsOf(type: ReferenceType): readonly FieldDeclaration[] {
  const fields = new Map<string, FieldDeclaration>();
  const declared = [...declaringTypes(type)].flatMap((each) => membersOf(each).fields);
  for (const field of [...declared, ...fieldsOfShapes(type)]) {
    const key = field.static ? `static ${field.name}` : field.name;
    if (!fields.has(key)) fields.set(key, field);
  }
  return [...fields.values()];
}

/** What an interface gets by extending an object type, as in `extends Omit<Order, 'id'>`. */
function fieldsOfShapes(type: ReferenceType): readonly FieldDeclaration[] {
  if (type.declaration.kind !== 'interface') return [];
  return heritageOf(type).shapes.flatMap((shape) => (shape.kind === 'object' ? shape.fields : []));
}

/** Where members come from, nearest first. A class does not get members by implementing an interface. */
function* declaringTypes(type: ReferenceType): Iterable<ReferenceType> {
  yield type;
  yield* (type.declaration.kind === 'class' ? superclassChain(type) : heritageOf(type).types).slice(1);
}

function ownConstructorsOf({ declaration, typeArguments }: ReferenceType): readonly Signature[] {
  return (declaration as Declaration).constructorsFor(typeArguments);
}

function hasParameters({ parameters }: Signature): boolean {
  return parameters !== undefined;
}

function membersOf({ declaration, typeArguments }: ReferenceType): Members {
  return (declaration as Declaration).membersFor(typeArguments);
}

const methodTables = new WeakMap<Members, Map<string, MethodDeclaration[]>>();

function methodsByName(members: Members): Map<string, MethodDeclaration[]> {
  let table = methodTables.get(members);
  if (table === undefined) {
    methodTables.set(members, (table = new Map()));
    for (const method of members.methods) table.set(method.name, [...(table.get(method.name) ?? []), method]);
  }
  return table;
}
