import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { ReferenceType, Signature, Type, TypeDeclaration, UnreadType } from '@vernal/core';
import {
  type Declaration,
  exportNameOf,
  isFile,
  portablePath,
  resolveExport,
  sibling,
  typesOfPackage,
} from '@vernal/core/tooling';

/** The built-ins that cannot be written without type arguments. */
const GLOBAL_ARITY: Readonly<Record<string, number>> = {
  Map: 2,
  WeakMap: 2,
  Set: 1,
  WeakSet: 1,
  Promise: 1,
  Iterable: 1,
  AsyncIterable: 1,
  Array: 1,
};
const PRIMITIVES: Readonly<Record<string, string>> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  BigInt: 'bigint',
  Object: 'object',
};

/** Writes types as they can stand in one file. Each method gives undefined for what that file could not name. */
export class TypeWriter {
  constructor(
    private readonly file: string,
    private readonly core: 'vernal' | '@vernal/core',
  ) {}

  write(type: Type): string | undefined {
    switch (type.kind) {
      case 'primitive':
        return type.name;
      case 'literal':
        return typeof type.value === 'bigint' ? `${type.value}n` : JSON.stringify(type.value);
      case 'array':
        return `Array<${this.#part(type.element)}>`;
      case 'tuple':
        return `[${type.elements.map((each) => this.#part(each)).join(', ')}]`;
      case 'union':
      case 'intersection':
        return `(${type.members.map((each) => this.#part(each)).join(type.kind === 'union' ? ' | ' : ' & ')})`;
      case 'function':
        return '((...args: any[]) => unknown)';
      case 'constructor':
        return `(abstract new (...args: any[]) => ${this.#part(type.instance)})`;
      case 'reference':
        return this.#reference(type);
      case 'object': {
        // A field may mention its own holder, so only one level is spelt out.
        const fields = type.fields.map(
          ({ name, optional, type: field }) =>
            `${JSON.stringify(name)}${optional ? '?' : ''}: ${field.kind === 'primitive' || field.kind === 'reference' ? this.#part(field) : 'unknown'}`,
        );
        const index =
          type.indexValue && fields.length === 0
            ? [`[key: string]: ${type.indexValue.kind === 'object' ? 'unknown' : this.#part(type.indexValue)}`]
            : [];
        return `{ ${[...fields, ...index].join('; ')} }`;
      }
      default:
        return undefined;
    }
  }

  /** `import('./orders.js').OrderService` */
  nameOf(declaration: TypeDeclaration): string | undefined {
    const { place, name, packageName, global } = declaration as Declaration;
    if (global) return name;
    if (packageName !== undefined && isBuiltin(packageName)) return `import('${packageName}').${name}`;
    if (place === undefined) return undefined;
    const { module, id } = place;
    if (packageName !== undefined && (module.isLibrary || packageName.startsWith('@vernal/'))) {
      const main = typesOfPackage(packageName, this.file);
      const specifier = this.core === 'vernal' ? packageName.replace(/^@vernal(\/core$)?/, 'vernal') : packageName;
      const isExportedAs = (exportName: string): boolean => {
        const symbol = main && resolveExport(main, exportName);
        return symbol?.kind === 'declared' && symbol.module === module && symbol.id === id;
      };
      const exportName = [name, 'default'].find(isExportedAs);
      if (exportName !== undefined || module.isLibrary)
        return exportName && imported(specifier, exportName, exportNameOf(module, id));
    }
    const exportName = exportNameOf(module, id);
    return exportName === undefined || !isFile(module.file)
      ? undefined
      : imported(this.#specifierOf(module.file), exportName);
  }

  /** The type of a function that a definition names as its class. */
  writeFunction(className: string, signatures: readonly Signature[] | UnreadType): string | undefined {
    const location = 'kind' in signatures || signatures.length !== 1 ? undefined : signatures[0]!.location;
    const name = /[\w$]+$/.exec(className)?.[0];
    return (
      this.writeLibraryExport(className) ??
      (location && name && `typeof ${imported(this.#specifierOf(location.file), name)}`)
    );
  }

  /** The type of what `pg#Pool` names, if its package has typings. */
  writeLibraryExport(className: string): string | undefined {
    const [, specifier, name] = /^([^./#][^#]*)#([\w$.]+)$/.exec(className) ?? [];
    if (specifier === undefined || name === undefined) return undefined;
    const hasTypings = isBuiltin(specifier) || /\.[cm]?ts$/.test(typesOfPackage(specifier, this.file)?.file ?? '');
    return hasTypings ? `typeof ${imported(specifier, name)}` : undefined;
  }

  #reference({ declaration, typeArguments }: ReferenceType): string | undefined {
    const { global, summary, name: own } = declaration as Declaration;
    if (global && Object.hasOwn(PRIMITIVES, own)) return PRIMITIVES[own];
    const name = this.nameOf(declaration);
    const parameters = global
      ? Array.from({ length: Math.max(GLOBAL_ARITY[own] ?? 0, typeArguments.length) }, () => ({}))
      : (summary?.typeParameters ?? []);
    // Where an argument is not known, `unknown` would break a constraint.
    const args = parameters.map((parameter: { constraint?: unknown; default?: unknown }, index) => {
      const given = typeArguments[index] && this.write(typeArguments[index]);
      return given ?? (parameter.default ? undefined : parameter.constraint ? 'any' : 'unknown');
    });
    const written = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1).map((each) => each ?? 'any');
    return name && (written.length === 0 ? name : `${name}<${written.join(', ')}>`);
  }

  #part(type: Type): string {
    return this.write(type) ?? 'unknown';
  }

  /** The extension is that of the built file, which every kind of module resolution accepts. */
  #specifierOf(source: string): string {
    const relative = portablePath(path.dirname(this.file), sibling(source, 'js'));
    return relative.startsWith('../') ? relative : `./${relative}`;
  }
}

/** A module that is its one class, by `export =`, has no member to name. */
function imported(specifier: string, exportName: string, ownExport = exportName): string {
  const module = `import(${JSON.stringify(specifier).replace(/^"([^'\\]*)"$/, "'$1'")})`;
  return ownExport === '=' && /^(=|default)$/.test(exportName) ? module : `${module}.${exportName.replace(/^=\./, '')}`;
}
