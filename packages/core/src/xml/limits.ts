// Far above real use. docs/xml.md states them, with the limit on a file's size, which all kinds of file share.

export const MAX_NESTING = 500;
/** Elements, attributes and comments in one file. */
export const MAX_NODES = 500_000;
/** Of one element. */
export const MAX_ATTRIBUTES = 10_000;
/** Characters between two tags, CDATA aside: the parser joins them one by one, at 32 bytes each. */
export const MAX_TEXT_RUN = 4_000_000;
/** Characters that the entities of one file's DOCTYPE may stand for, over all their uses. */
export const MAX_ENTITY_EXPANSION = 4_000_000;
export const MAX_ENTITIES = 10_000;
export const MAX_ENTITY_NESTING = 50;
export const MAX_IMPORT_DEPTH = 100;
/** Without these, thirty files that each import the next one twice would be read a billion times. */
export const MAX_REPEATED_IMPORTS = 2000;
export const MAX_REPEATED_MEBIBYTES = 8;
/** Java allows 255. */
export const MAX_ARGUMENTS = 500;
export const MAX_PROBLEMS = 100;

export function formatLimit(limit: number): string {
  return limit.toLocaleString('en-US');
}
