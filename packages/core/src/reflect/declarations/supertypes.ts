import { hierarchy } from '../declared-interfaces.js';
import type { ReferenceType, Type, TypeDeclaration, UnreadType } from '../type-model.js';
import type { Declaration } from './declaration.js';
import { reference } from './types.js';

/** All that a class or an interface is. */
export interface Heritage {
  /** Itself first, then its superclasses, then the interfaces. */
  readonly types: readonly ReferenceType[];
  /** The object types that it implements through aliases. */
  readonly shapes: readonly Type[];
  /** Set if an `implements` clause on the way was erased, so that `types` may lack interfaces. */
  readonly erased: UnreadType | undefined;
  readonly revision: number;
}

const known = new WeakMap<object, Heritage>();

export function heritageOf(type: ReferenceType): Heritage {
  const key = type.typeArguments.length === 0 ? type.declaration : type;
  let heritage = known.get(key);
  if (heritage?.revision !== hierarchy.revision) known.set(key, (heritage = readHeritage(type)));
  return heritage!;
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
