import { isBuiltin } from 'node:module';
import path from 'node:path';
import { getOrCreate } from '../../support/get-or-create.js';
import { ancestorsOf, memoized } from '../modules/files.js';
import { Folder, symbolOf } from '../modules/folder-exports.js';
import { findPackage, packageNameIn } from '../modules/packages.js';
import { isRelative } from '../modules/resolver.js';
import { type SourceModule, typesOfPackage } from '../modules/source-module.js';
import { type DeclaredSymbol, type ResolvedSymbol, resolveExport } from '../modules/symbols.js';
import { runtimeNameOf } from '../runtime/classes.js';
import { lazyRequire, ownFile } from '../runtime/lazy-require.js';
import { originalOf } from '../runtime/live-values.js';
import { entryOf } from '../summary/summary-model.js';
import type { Class, ReferenceType, UnreadType } from '../type-model.js';
import { findLibraryToken, type TypeToken } from '../type-token.js';
import { locateClass } from './class-locator.js';
import { Declaration, type DeclarationFacts, type Linker, type Place } from './declaration.js';
import { GLOBAL_SYNONYMS } from './global-types.js';
import { publicFieldsOf } from './public-fields.js';
import { type DeclarationSource, TypeResolver } from './type-resolver.js';
import { erased, NO_TYPES, reference, unreadable } from './types.js';

/** Keeps the one declaration of each class, interface and enum, however it is reached. */
class DeclarationRegistry implements Linker, DeclarationSource {
  readonly resolver = new TypeResolver(this);
  readonly fieldsOf = publicFieldsOf;
  private readonly byClass = new WeakMap<Class, Declaration>();
  private readonly byToken = new WeakMap<TypeToken, Declaration>();
  private readonly byPlace = memoized<SourceModule, Map<string, Declaration>>(() => new Map());
  /** Those known by a name alone: interfaces with tokens, globals, and the exports of packages without types. */
  private readonly byName = new Map<string, Declaration>();

  ofClass(c: Class): Declaration {
    let declaration = this.byClass.get(c);
    if (declaration === undefined) this.bind((declaration = this.locate(c)), c);
    return declaration;
  }

  knownOfClass(c: Class): Declaration | undefined {
    return this.byClass.get(c);
  }

  offer(declaration: Declaration, c: Class): void {
    if (declaration.runtimeClass === undefined && !this.byClass.has(c)) this.bind(declaration, c);
  }

  ofToken(token: TypeToken): Declaration {
    let declaration = this.byToken.get(token);
    if (declaration === undefined) this.byToken.set(token, (declaration = this.namedBy(token)));
    return declaration;
  }

  private namedBy(token: TypeToken): Declaration {
    const { name, packageName } = token;
    if (packageName !== undefined)
      return this.named(`interface ${packageName}#${name}`, { kind: 'interface', name, packageName, token });
    return this.named(`token ${name}`, {
      kind: 'interface',
      name,
      unread: unreadable(`'${name}' is only the name of a token.`),
    });
  }

  /** An annotation, or a class that a function made, has a name but no declaration of a type. */
  ofValue({ module, id }: Place): Declaration {
    const unread = unreadable(`${id} in ${module.file} is a value, not a declared type.`);
    return this.named(`value ${module.file}#${id}`, { kind: 'interface', name: id, place: { module, id }, unread });
  }

  /** A user's token stands for its name, and for the interface of that name if the declaring class is on a path with one. */
  typesOfToken(token: TypeToken, declaredBy: Declaration | undefined): ReferenceType[] {
    const types = [reference(this.ofToken(token))];
    const module = token.packageName === undefined && token.name.includes('.') ? declaredBy?.place?.module : undefined;
    const segments = token.name.replace(/<.*/s, '').split('.');
    for (const root of module ? ancestorsOf(path.dirname(module.runtimeFile ?? module.file)) : []) {
      const [found] = new Folder(path.join(root, ...segments.slice(0, -1))).find(segments.at(-1)!);
      const symbol = found && symbolOf(found);
      const type = symbol && this.resolver.ofSymbol(symbol, NO_TYPES);
      if (type?.kind === 'reference') return [type, ...types];
    }
    return types;
  }

  placeOfToken({ packageName, name }: TypeToken): Place | undefined {
    const main = typesOfPackage(packageName!, ownFile());
    const symbol = main && resolveExport(main, name);
    return symbol?.kind === 'declared' && symbol.type ? symbol : undefined;
  }

  declare(symbol: ResolvedSymbol): Declaration | UnreadType {
    switch (symbol.kind) {
      case 'declared':
        return this.ofDeclared(symbol);
      case 'token':
        return this.ofToken(symbol.token);
      case 'global':
        return this.ofGlobal(GLOBAL_SYNONYMS.get(symbol.name) ?? symbol.name.replace(/^globalThis\./, ''));
      case 'external':
        return this.ofExternal(symbol.specifier, symbol.name, symbol.importer);
    }
  }

  private ofDeclared({ module, id, type }: DeclaredSymbol): Declaration | UnreadType {
    if (type === undefined || type.kind === 'alias') {
      return module.defect
        ? erased(module.defect)
        : unreadable(`${id} in ${module.file} is a value whose type only a compiler can work out.`);
    }
    const { kind, name } = type;
    return getOrCreate(this.byPlace(module), id, () => {
      const facts = { kind, name, place: { module, id } };
      return kind === 'interface' && id === name ? this.ofInterface(facts) : new Declaration(facts, this);
    });
  }

  /** A library's interface is the same declaration as its token, whichever of the two is met first. */
  private ofInterface(facts: DeclarationFacts & { place: Place }): Declaration {
    const { packageName } = facts.place.module;
    const token = packageName === undefined ? undefined : findLibraryToken(packageName, facts.name);
    const declaration = token ? this.ofToken(token) : new Declaration(facts, this);
    const key = `interface ${packageName}#${facts.name}`;
    if (!this.byName.has(key) && facts.place.module.isLibrary) this.byName.set(key, declaration);
    declaration.place = facts.place;
    return declaration;
  }

  private ofGlobal(name: string): Declaration {
    const value: unknown = Reflect.get(globalThis, name);
    const facts = { name, global: true, unread: unreadable(`${name} is a global, whose members are not read.`) };
    if (typeof value !== 'function' || !value.prototype)
      return this.named(`global ${name}`, { ...facts, kind: 'interface' });
    if (!this.byClass.has(value as Class))
      this.bind(new Declaration({ ...facts, kind: 'class' }, this), value as Class);
    return this.byClass.get(value as Class)!;
  }

  private ofExternal(specifier: string, name: string, importer: SourceModule): Declaration | UnreadType {
    if (isBuiltin(specifier)) {
      const whole = lazyRequire<object>(specifier);
      const value: unknown = name
        .split('.')
        .reduce<unknown>((holder, key) => (key === 'default' ? holder : Object(holder)[key]), whole);
      if (typeof value === 'function') return this.ofClass(value as Class);
      const packageName = `node:${specifier.replace(/^node:/, '')}`;
      return this.named(`${packageName}#${name}`, {
        kind: 'interface',
        name,
        packageName,
        unread: unreadable(`The members of Node's ${name} are not read.`),
      });
    }
    const packageName = packageNameIn(specifier);
    const isInstalled =
      !isRelative(specifier) && findPackage(packageName, path.dirname(importer.runtimeFile ?? importer.file));
    if (isInstalled) return this.ofUntyped(packageName, name.replace(/^default\./, ''));
    return erased(
      `'${specifier}', which ${importer.file} imports, is not here. Run 'vernal index' after each build, and deploy what it writes with the built files.`,
    );
  }

  private ofUntyped(packageName: string, name: string): Declaration {
    const unread = unreadable(`The package '${packageName}' has no typings here.`);
    return this.named(`untyped ${packageName}#${name}`, { kind: 'class', name, packageName, unread });
  }

  private locate(c: Class): Declaration {
    const name = runtimeNameOf(c);
    const original = originalOf(c);
    if (original !== undefined) return this.ofClass(original);
    if (isGlobalClass(c, name)) return this.ofGlobal(name);
    const place = locateClass(c);
    if (place === undefined || place.kind === 'generated') return new Declaration({ kind: 'class', name }, this);
    if (place.kind === 'unlisted') {
      const { packageName, defect } = place.module;
      return new Declaration({ kind: 'class', name, packageName, ...(defect && { unread: erased(defect) }) }, this);
    }
    const first =
      place.kind === 'untyped' ? this.ofUntyped(place.packageName, place.exportName) : this.classAt(place, name);
    if (first.runtimeClass === undefined) return first;
    // Vernal's modules declare each class once, so a second of that name is one that they generated.
    const isGenerated = first.packageName?.startsWith('@vernal/') && first.place?.module.isLibrary;
    return new Declaration(isGenerated ? { kind: 'class', name } : { ...first.facts, twinOf: first }, this);
  }

  private classAt({ module, id }: Place, runtimeName: string): Declaration {
    return getOrCreate(this.byPlace(module), id, () => {
      const name = id === runtimeName && module.isLibrary ? id : (entryOf(module.summary.types, id)?.name ?? id);
      return new Declaration({ kind: 'class', name, place: { module, id } }, this);
    });
  }

  private named(key: string, facts: DeclarationFacts): Declaration {
    if (!this.byName.has(key)) this.byName.set(key, new Declaration(facts, this));
    return this.byName.get(key)!;
  }

  private bind(declaration: Declaration, c: Class): void {
    this.byClass.set(c, declaration);
    if (declaration.runtimeClass !== c) declaration.bind(c);
  }
}

/** Node loads some globals behind getters, which a user's class named `Request` must not set off. */
function isGlobalClass(c: Class, name: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  if (descriptor?.get === undefined) return descriptor?.value === c;
  return (
    (name === 'Buffer' || Object.hasOwn(c.prototype ?? {}, Symbol.toStringTag)) && Reflect.get(globalThis, name) === c
  );
}

export const declarations = new DeclarationRegistry();
