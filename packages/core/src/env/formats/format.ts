/** Refuses the text that is being parsed, at an offset. The problem never quotes a value, which may be a secret. */
export type Fail = (offset: number, problem: string) => never;
