import type { Syntax } from './syntax.js';
import type { TypeSummary } from './summary-model.js';

/** What names mean at one place in a file. */
export class Scope {
  /** The names declared here. Their ids start with `prefix`. */
  readonly names = new Set<string>();
  /** Type parameters, and `this`. */
  readonly variables = new Map<string, TypeSummary>();

  constructor(
    readonly syntax: Syntax,
    readonly prefix = '',
    private readonly parent?: Scope,
  ) {}

  child(prefix = this.prefix): Scope {
    return new Scope(this.syntax, prefix, this);
  }

  /** The id that a name stands for. A name declared nowhere in the file is an import or a global, and stays as it is. */
  qualify(name: string): string {
    const dot = name.indexOf('.');
    if (this.names.has(dot < 0 ? name : name.slice(0, dot))) return this.prefix + name;
    return this.parent?.qualify(name) ?? name;
  }

  variable(name: string): TypeSummary | undefined {
    return this.variables.get(name) ?? (this.names.has(name) ? undefined : this.parent?.variable(name));
  }
}
