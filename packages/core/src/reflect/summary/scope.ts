import type { Syntax } from './syntax.js';
import type { TypeSummary } from './summary-model.js';

/** What names mean at one place in a file. */
export class Scope {
  /** The names declared here. Their ids start with `prefix`. */
  readonly names = new Set<string>();
  /** Type parameters, and `this`. */
  readonly variables = new Map<string, TypeSummary>();
  /** What a result may be inferred from, by its text: `pool`, `this.pool` or `this.pool()`. */
  private readonly expressions = new Map<string, () => TypeSummary | undefined>();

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

  /** A second of the same text, as an overload or a variable in another block is, leaves both without a type. */
  addExpression(text: string, read: () => TypeSummary | undefined): void {
    this.expressions.set(text, this.expressions.has(text) ? () => undefined : read);
  }

  typeOfExpression(text: string): TypeSummary | undefined {
    const read = this.expressions.get(text);
    if (read === undefined) return this.parent?.typeOfExpression(text);
    // While it is read it has no type, which ends a method that returns its own result.
    let type: TypeSummary | undefined = undefined;
    this.expressions.set(text, () => type);
    return (type = read());
  }

  variable(name: string): TypeSummary | undefined {
    return this.variables.get(name) ?? (this.names.has(name) ? undefined : this.parent?.variable(name));
  }
}
