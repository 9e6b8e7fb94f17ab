import { getOrCreate } from '../../support/get-or-create.js';
import type { SourceLocation } from '../../support/source-location.js';
import { StartUpCache } from '../../support/start-up-cache.js';
import { declaredInterfaces, hierarchy } from '../declared-interfaces.js';
import { isDeclarationFile, isTypeScript } from '../modules/files.js';
import type { SourceModule } from '../modules/source-module.js';
import { runtimeNameOf, superclassOf } from '../runtime/classes.js';
import { designMetadata } from '../runtime/design-metadata.js';
import { originalOf } from '../runtime/live-values.js';
import { fieldsIn } from '../summary/packing.js';
import { type DeclarationSummary, entryOf } from '../summary/summary-model.js';
import type {
  Class,
  FieldDeclaration,
  MethodDeclaration,
  ReferenceType,
  Signature,
  Type,
  TypeDeclaration,
  UnreadType,
} from '../type-model.js';
import { TypeToken } from '../type-token.js';
import { MemberReader, type Members, NO_MEMBERS, runtimeConstructors, runtimeMembers } from './members.js';
import type { TypeResolver, TypeScope } from './type-resolver.js';
import { erased, NO_TYPES, reference, unreadable } from './types.js';

export interface Place {
  readonly module: SourceModule;
  readonly id: string;
}

/** What a declaration needs from the registry, to reach the declarations that it mentions. */
export interface Linker {
  readonly resolver: TypeResolver;
  ofClass(c: Class): Declaration;
  /** Says that a class is the one that a declaration declares, unless either is taken. */
  offer(declaration: Declaration, c: Class): void;
  typesOfToken(token: TypeToken, declaredBy: Declaration | undefined): ReferenceType[];
  placeOfToken(token: TypeToken): Place | undefined;
}

export interface DeclarationFacts {
  readonly kind: TypeDeclaration['kind'];
  readonly name: string;
  readonly place?: Place;
  readonly token?: TypeToken;
  readonly packageName?: string | undefined;
  readonly global?: boolean;
  /** Why nothing declares it. */
  readonly unread?: UnreadType;
  /** The declaration of the class that the same source made first. A class in a function is made anew on each call. */
  readonly twinOf?: Declaration;
}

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

const recentConstructors = new StartUpCache<Class | Declaration, readonly Signature[]>();

/** A class, an interface or an enum. It reads its summary, and what that refers to, when first asked. */
export class Declaration implements TypeDeclaration {
  readonly kind: TypeDeclaration['kind'];
  readonly name: string;
  readonly global: boolean;
  runtimeClass: Class | undefined = undefined;
  /** Whether anyone has been told its supertypes, and must hear if they change. */
  isHeritageRead = false;
  /** Kept for `heritageOf`. */
  heritage: Heritage | undefined = undefined;
  readonly #linker: Linker;
  #place: Place | undefined;
  #members: Members | undefined;
  #isSeekingUnread = false;

  constructor(
    readonly facts: DeclarationFacts,
    linker: Linker,
  ) {
    this.kind = facts.kind;
    this.name = facts.name;
    this.global = facts.global ?? false;
    this.#linker = linker;
    this.#place = facts.place;
  }

  get place(): Place | undefined {
    return (this.#place ??= this.facts.token && this.#linker.placeOfToken(this.facts.token));
  }

  set place(place: Place) {
    this.#place = place;
  }

  get summary(): DeclarationSummary | undefined {
    const { place } = this;
    return place && entryOf(place.module.summary.types, place.id);
  }

  get packageName(): string | undefined {
    return this.facts.packageName ?? this.facts.place?.module.packageName;
  }

  /** Whether the application's own sources declare it. */
  get isApplicationType(): boolean {
    return this.facts.place?.module.isLibrary === false;
  }

  get location(): SourceLocation | undefined {
    return this.summary && { file: this.place!.module.file, line: this.summary.line };
  }

  get unread(): UnreadType | undefined {
    const module = this.place?.module;
    if (this.facts.unread !== undefined) return this.facts.unread;
    if (module?.defect !== undefined) return erased(module.defect);
    if (this.summary === undefined)
      return unreadable(`No source declares ${this.name || 'this class'}. Give the bean's name or class explicitly.`);
    return isTypeScript(module!.file)
      ? this.unreadSupertype()
      : unreadable(
          `${module!.file} is plain JavaScript, which has no types. Give the bean's name or class explicitly.`,
        );
  }

  get abstract(): boolean {
    return this.summary?.abstract ?? false;
  }

  get typeParameters(): readonly string[] {
    return this.summary?.typeParameters?.map(({ name }) => name) ?? [];
  }

  get superclass(): ReferenceType | undefined {
    return this.superclassFor(NO_TYPES);
  }

  get interfaces(): readonly ReferenceType[] {
    return this.implementedFor(NO_TYPES).filter((type) => type.kind === 'reference');
  }

  get constructors(): readonly Signature[] {
    return this.constructorsFor(NO_TYPES);
  }

  get methods(): readonly MethodDeclaration[] {
    return this.membersFor(NO_TYPES).methods;
  }

  get fields(): readonly FieldDeclaration[] {
    return this.membersFor(NO_TYPES).fields;
  }

  get indexValue(): Type | undefined {
    return this.summary?.index && this.#linker.resolver.resolve(this.summary.index, this.scopeFor(NO_TYPES));
  }

  get enumMembers(): ReadonlyMap<string, string | number> {
    return new Map(this.kind === 'enum' ? this.summary?.enumMembers : []);
  }

  /** Ties it to its class, which shows what a summary cannot: a computed superclass, and compiled-in metadata. */
  bind(c: Class): void {
    this.runtimeClass = c;
    this.#members = undefined;
    if (this.isHeritageRead && (declaredInterfaces.has(c) || (superclassOf(c) && !this.writtenSuperclass(NO_TYPES))))
      hierarchy.revision++;
  }

  superclassFor(args: readonly Type[]): ReferenceType | undefined {
    this.isHeritageRead = true;
    const actual = this.runtimeClass && superclassOf(originalOf(this.runtimeClass) ?? this.runtimeClass);
    if (this.kind !== 'class' || (this.runtimeClass && !actual)) return undefined;
    if (actual && this.isDeclaredByHand && this.place?.module.isLibrary !== false)
      return reference(this.#linker.ofClass(actual));
    const written = this.writtenSuperclass(args);
    if (actual === undefined) return written;
    // A decorator that replaces a class puts the original above it.
    if (this.summary && !this.summary.superclass) return undefined;
    // Inside a function, the name after `extends` may be a parameter, as in a mixin.
    if (written && !/^\d/.test(this.place!.id)) {
      if (written.declaration.name === runtimeNameOf(actual))
        this.#linker.offer(written.declaration as Declaration, actual);
      return written;
    }
    const declaration = this.#linker.ofClass(actual);
    return reference(
      declaration,
      (declaration.facts.twinOf ?? declaration) === written?.declaration ? written.typeArguments : NO_TYPES,
    );
  }

  /** The generic class below its mixins, with the type arguments that only this declaration shows. */
  mixinBaseFor(args: readonly Type[]): Type | undefined {
    return this.summary?.mixinBase && this.#linker.resolver.resolve(this.summary.mixinBase, this.scopeFor(args));
  }

  /** All that follows `implements`, or an interface's `extends`: object types and unread types too. */
  implementedFor(args: readonly Type[]): readonly Type[] {
    this.isHeritageRead = true;
    const byHand = this.runtimeClass && declaredInterfaces.get(this.runtimeClass)?.interfaces;
    if (byHand)
      return byHand.flatMap((each) => (each instanceof TypeToken ? this.#linker.typesOfToken(each, this) : [each]));
    const inherited = this.facts.token?.supertypes.flatMap((each) => this.#linker.typesOfToken(each, undefined));
    // A token says what it extends. Its typings are needed only to pass type arguments up.
    if (inherited && (inherited.length === 0 || args.length === 0 || !this.summary)) return inherited;
    const written =
      this.summary?.interfaces?.map((each) => this.#linker.resolver.resolve(each, this.scopeFor(args))) ?? [];
    return written.flatMap((type) => (type.kind === 'intersection' ? type.members : [type]));
  }

  /** Whether `declareInterfaces` has given its interfaces. */
  get isDeclaredByHand(): boolean {
    return this.runtimeClass !== undefined && declaredInterfaces.has(this.runtimeClass);
  }

  constructorsFor(args: readonly Type[]): readonly Signature[] {
    if (args.length > 0) return this.readConstructors(args);
    // What is read before the class is known may lack what only the class shows.
    return getOrCreate(recentConstructors, this.runtimeClass ?? this, () => this.readConstructors(args));
  }

  membersFor(args: readonly Type[]): Members {
    return args.length > 0 ? this.readMembers(args) : (this.#members ??= this.readMembers(args));
  }

  /** A field that only the source lists: `#private` in a `.d.ts`, or any that compiled code does not initialize. */
  unlistedField(name: string): FieldDeclaration | undefined {
    const module = this.summary && this.place!.module;
    if (module === undefined) return undefined;
    const isHidden =
      name.startsWith('#') &&
      isDeclarationFile(module.file) &&
      fieldsIn(this.summary!).some((each) => each.name === '#private');
    const isDesigned =
      module.defect && this.runtimeClass && designMetadata('design:type', this.runtimeClass.prototype, name);
    return isHidden || isDesigned
      ? this.memberReader(NO_TYPES).field({
          name,
          line: this.summary!.line,
          visibility: isHidden ? 'private' : undefined,
        })
      : undefined;
  }

  /** An interface that extends a type such as `z.infer<...>` has members that nobody can list. */
  private unreadSupertype(): UnreadType | undefined {
    if (this.kind !== 'interface' || this.#isSeekingUnread || !this.isApplicationType) return undefined;
    this.#isSeekingUnread = true;
    try {
      return this.implementedFor(NO_TYPES)
        .map((type) => (type.kind === 'reference' ? (type.declaration as Declaration).unreadSupertype() : type))
        .find((each) => each?.kind === 'unread');
    } finally {
      this.#isSeekingUnread = false;
    }
  }

  private readConstructors(args: readonly Type[]): readonly Signature[] {
    const { summary } = this;
    if (summary) return this.memberReader(args).constructors(summary);
    return this.runtimeClass ? runtimeConstructors(this.runtimeClass) : [];
  }

  private readMembers(args: readonly Type[]): Members {
    if (this.summary) return this.memberReader(args).read(this.summary);
    return this.runtimeClass ? runtimeMembers(this.runtimeClass, this.unread) : NO_MEMBERS;
  }

  private memberReader(args: readonly Type[]): MemberReader {
    return new MemberReader(this.#linker.resolver, this.scopeFor(args), this.runtimeClass, this.#linker);
  }

  private writtenSuperclass(args: readonly Type[]): ReferenceType | undefined {
    const type =
      this.summary?.superclass && this.#linker.resolver.resolve(this.summary.superclass, this.scopeFor(args));
    return type?.kind === 'reference' && type.declaration.kind === 'class' && type.declaration !== this
      ? type
      : undefined;
  }

  private scopeFor(args: readonly Type[]): TypeScope {
    return { module: this.place!.module, parameters: this.summary?.typeParameters, args };
  }
}
