import { hierarchy } from '../declared-interfaces.js';
import type { ReferenceType, Type, TypeDeclaration, UnreadType } from '../type-model.js';
import type { Declaration, Heritage } from './declaration.js';
import { reference } from './types.js';

const withArguments = new WeakMap<ReferenceType, Heritage>();

export function heritageOf(type: ReferenceType): Heritage {
  const declaration = type.declaration as Declaration;
  const isPlain = type.typeArguments.length === 0;
  const known = isPlain ? declaration.heritage : withArguments.get(type);
  if (known?.revision === hierarchy.revision) return known;
  const heritage = readHeritage(type);
  if (isPlain) declaration.heritage = heritage;
  else withArguments.set(type, heritage);
  return heritage;
}

/** A type and its superclasses, nearest first. Reads no `implements` clause. */
export function superclassChain(type: ReferenceType): ReferenceType[] {
  const chain: ReferenceType[] = [];
  let mixinBase: Type | undefined;
  for (let each: ReferenceType | undefined = type; each !== undefined;) {
    const declaration = each.declaration as Declaration;
    if (chain.some((earlier) => earlier.declaration === declaration)) break;
    if (mixinBase?.kind === 'reference' && mixinBase.declaration === declaration) each = mixinBase;
    chain.push(each);
    const superclass = declaration.superclassFor(each.typeArguments);
    mixinBase = (superclass && declaration.mixinBaseFor(each.typeArguments)) ?? mixinBase;
    each = superclass;
  }
  return chain;
}

function readHeritage(type: ReferenceType): Heritage {
  const found = new Map<TypeDeclaration, ReferenceType>();
  const shapes: Type[] = [];
  let erased: UnreadType | undefined;
  const add = (each: ReferenceType): void => {
    if (!found.has(each.declaration)) found.set(each.declaration, each);
  };
  superclassChain(reference(type.declaration, type.typeArguments)).forEach(add);
  // The map grows while it is walked.
  for (const { declaration, typeArguments } of found.values()) {
    const own = declaration as Declaration;
    if (own.facts.twinOf) add(reference(own.facts.twinOf, typeArguments));
    if (own.kind === 'class' && !own.isDeclaredByHand && own.unread?.erased) erased ??= own.unread;
    for (const implemented of own.implementedFor(typeArguments).flatMap(partsOf)) {
      if (implemented.kind === 'reference') superclassChain(implemented).forEach(add);
      else if (implemented.kind !== 'unread') shapes.push(implemented);
      else if (implemented.erased) erased ??= implemented;
    }
  }
  return { types: [...found.values()], shapes, erased, revision: hierarchy.revision };
}

/** To implement `Reader & Writer` is to implement both. */
function partsOf(type: Type): readonly Type[] {
  return type.kind === 'intersection' ? type.members.flatMap(partsOf) : [type];
}
