/** Finds a batch's graph files, and checks on reading one that it still has the hash that its jobs were given. */
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { InputError } from "../../model/errors.js";
import { readInput } from "../files.js";
import { type GraphFile, hashOf, TransientError } from "./job.js";

/** Files in a folder that are not instances: hidden files, notes, and the results of other batches. */
const NOT_A_GRAPH = /^\.|^(readme|licen[cs]e)(\.|$)|\.(md|jsonl|jsonl\.old|proof)$/i;

/** Each file once, in the order given; a folder stands for the files at any depth in it, by name. */
export function listFiles(paths: readonly string[], excluded: readonly string[]): string[] {
  const seen = new Set(excluded.map(identity));
  const files: string[] = [];
  const stack = paths.map((path) => normalize(path)).reverse();
  for (let path = stack.pop(); path !== undefined; path = stack.pop()) {
    const id = identity(path);
    if (seen.has(id)) continue;
    seen.add(id);
    const names = namesIn(path);
    if (!names) files.push(path);
    else for (const name of names.reverse()) stack.push(join(path, name));
  }
  return files;
}

function identity(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Undefined unless the path is a readable folder. A path that cannot be read fails later, as a job. */
function namesIn(path: string): string[] | undefined {
  if (!statOf(path)?.isDirectory()) return undefined;
  try {
    return readdirSync(path)
      .filter((name) => !NOT_A_GRAPH.test(name))
      .sort();
  } catch {
    return undefined;
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

async function readRegularFile(path: string): Promise<Uint8Array> {
  const stats = statOf(path);
  if (path === "-" || (stats && !stats.isFile() && !stats.isDirectory())) {
    throw new InputError("a batch reads a graph more than once, so it must be a file, not a pipe", {
      file: path,
    });
  }
  return readInput(path);
}

export async function hashGraph(path: string): Promise<GraphFile> {
  return { path, hash: hashOf(await readRegularFile(path)) };
}

export async function loadGraph({ path, hash }: GraphFile): Promise<Uint8Array> {
  const bytes = await readRegularFile(path).catch((error: Error) => {
    throw hash === "" ? error : new TransientError(error.message);
  });
  if (hashOf(bytes) !== hash) throw new TransientError(`${path}: the file changed while the batch ran`);
  return bytes;
}
