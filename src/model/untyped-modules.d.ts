/** Made by scripts/build/epsg.mjs. */
declare module "#epsg" {
  const packedTable: string;
  export default packedTable;
}

declare module "shpjs" {
  /** A GeoJSON geometry, or null, for each record. */
  export function parseShp(bytes: Uint8Array): (object | null)[];
}

declare module "sql.js/dist/sql-wasm-inline.js" {
  export default function start(): Promise<import("sql.js").SqlJsStatic>;
}
