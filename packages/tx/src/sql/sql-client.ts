import { libraryInterface } from '@vernal/core';

/** What a statement gave. */
export interface QueryResult<Row> {
  readonly rows: Row[];
  /** The rows that it returned or changed. */
  readonly rowCount: number;
}

/** What a repository depends on. Each statement runs in the caller's transaction, or with none, commits by itself. */
export interface SqlClient {
  /** Runs one statement, with `$1`, `$2`, … for its parameters. */
  query<Row = Record<string, unknown>>(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Runs a script of any number of statements, which take no parameters. */
  execute(script: string): Promise<void>;
}
/** The interface as a value. */
export const SqlClient = libraryInterface<SqlClient>('@vernal/tx', 'SqlClient', { methods: ['query', 'execute'] });
