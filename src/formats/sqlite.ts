import type { SqlJsStatic } from "sql.js";

let loaded: Promise<SqlJsStatic> | undefined;

/** SQLite, in the build of sql.js that holds its WebAssembly, so that a bundle for browsers needs no second file. */
export function loadSqlite(): Promise<SqlJsStatic> {
  loaded ??= import("sql.js/dist/sql-wasm-inline.js").then(({ default: start }) => start());
  return loaded;
}

/** The name of a table or a column, for a statement. */
export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
