import path from 'node:path';

/** A place in a user's file. Lines count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
}

/** `file:line`, relative to the working directory where the file is inside it, so that terminals link it. */
export function formatLocation({ file, line }: SourceLocation): string {
  const relative = path.relative(process.cwd(), file);
  return `${relative.startsWith('..') ? file : relative}:${line}`;
}
