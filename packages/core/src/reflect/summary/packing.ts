import { IllegalStateException } from '../../support/errors.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { StartUpCache } from '../../support/start-up-cache.js';
import type {
  DeclarationSummary,
  FieldSummary,
  Imports,
  MethodSummary,
  ModuleSummary,
  Packed,
  ParameterSummary,
  SignatureSummary,
} from './summary-model.js';

/*
 * Members and imports are most of an index, yet of most classes only the constructor is asked for, and only at
 * start-up. So the index holds each such part as a string of JSON, which costs a fraction of the time and the heap of
 * its objects. A list of members is a table, in which an empty cell is 0 and a row ends with its last value.
 */

type Row = unknown[];
type Columns<T> = readonly (keyof T & string)[];

const PARAMETER: Columns<ParameterSummary> = ['name', 'type', 'optional', 'rest'];
const CONSTRUCTOR: Columns<SignatureSummary> = ['line', 'parameters'];
const METHOD: Columns<MethodSummary> = [
  'name',
  'line',
  'parameters',
  'returns',
  'async',
  'visibility',
  'static',
  'abstract',
  'optional',
];
const FIELD: Columns<FieldSummary> = ['name', 'line', 'type', 'readonly', 'visibility', 'optional', 'static'];

const recentImports = new StartUpCache<ModuleSummary, Imports>();

export function importsIn(module: ModuleSummary): Imports {
  const { imports } = module;
  return typeof imports === 'string' ? getOrCreate(recentImports, module, () => parsed<Imports>(imports)) : imports;
}

export function constructorsIn({ constructors }: DeclarationSummary): SignatureSummary[] {
  return unpack(constructors, CONSTRUCTOR) ?? [];
}

/** They stay unpacked, since the summary of an object type is that type's identity. */
export function methodsIn(declaration: DeclarationSummary): MethodSummary[] {
  return (declaration.methods = unpack(declaration.methods, METHOD)) ?? [];
}

export function fieldsIn(declaration: DeclarationSummary): FieldSummary[] {
  return (declaration.fields = unpack(declaration.fields, FIELD)) ?? [];
}

/** A module as the index stores it. */
export function packed(module: ModuleSummary): ModuleSummary {
  const types = mapDeclarations(module, (declaration) => ({
    ...declaration,
    constructors: pack(constructorsIn(declaration), CONSTRUCTOR),
    methods: pack(methodsIn(declaration), METHOD),
    fields: pack(fieldsIn(declaration), FIELD),
  }));
  return { ...module, imports: JSON.stringify(importsIn(module)), types };
}

/** A module with all its parts as objects, for whoever walks the whole of it. */
export function unpacked(module: ModuleSummary): ModuleSummary {
  return { ...module, imports: importsIn(module), types: mapDeclarations(module, unpackedDeclaration) };
}

export function unpackedDeclaration(declaration: DeclarationSummary): DeclarationSummary {
  return {
    ...declaration,
    constructors: constructorsIn(declaration),
    methods: methodsIn(declaration),
    fields: fieldsIn(declaration),
  };
}

function mapDeclarations(
  { types }: ModuleSummary,
  change: (declaration: DeclarationSummary) => DeclarationSummary,
): ModuleSummary['types'] {
  return Object.fromEntries(Object.entries(types).map(([id, each]) => [id, change(each)]));
}

function pack<T>(members: readonly T[], columns: Columns<T>): Packed | undefined {
  return members.length === 0 ? undefined : JSON.stringify(members.map((member) => rowOf(member, columns)));
}

function rowOf<T>(member: T, columns: Columns<T>): Row {
  const row = columns.map((column): unknown => {
    const value = member[column];
    if (column !== 'parameters' || !value) return value ?? 0;
    return (value as ParameterSummary[]).map((each) => rowOf(each, PARAMETER));
  });
  return row.slice(0, row.findLastIndex((cell) => cell !== 0) + 1);
}

function unpack<T>(members: T[] | Packed | undefined, columns: Columns<T>): T[] | undefined {
  return typeof members === 'string' ? membersOf(parsed(members), columns) : members;
}

function parsed<T>(text: Packed): T {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new IllegalStateException(`A type index is damaged at ${text.slice(0, 60)}. Run 'vernal index' again.`, {
      cause,
    });
  }
}

function membersOf<T>(rows: readonly Row[], columns: Columns<T>): T[] {
  return rows.map((row) => {
    const member: Record<string, unknown> = {};
    for (let at = 0; at < row.length; at++) {
      const column = columns[at]!;
      if (row[at] !== 0) member[column] = column === 'parameters' ? membersOf(row[at] as Row[], PARAMETER) : row[at];
    }
    return member as T;
  });
}
