/** Maps that are more than one file on disk. */
import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../model/errors.js";

/** A shapefile's attributes, coordinate system and encoding. */
const SIDECARS = ["dbf", "prj", "cpg"];

/** A shapefile becomes a zip archive of its parts, which can be hashed, sent and put into a page like any file. */
export async function withSidecars(
  path: string,
  bytes: Uint8Array,
  read: (path: string) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) {
    throw new InputError(
      `the latest changes are still in ${basename(path)}-wal: close the GeoPackage in the program that edits it`,
      { file: path },
    );
  }
  if (!/\.shp$/i.test(path) || bytes[2] !== 0x27 || bytes[3] !== 0x0a) return bytes;
  const stem = path.slice(0, -"shp".length);
  const parts = { [basename(path)]: bytes };
  for (const extension of SIDECARS) {
    const sidecar = [extension, extension.toUpperCase()].map((ending) => stem + ending).find(existsSync);
    if (sidecar) parts[basename(sidecar)] = await read(sidecar);
  }
  // With a fixed date, the same files give the same bytes.
  return (await import("fflate")).zipSync(parts, { level: 0, mtime: new Date(2000, 0) });
}
