/** What the command puts into the page, and what the page and its worker say to each other. */
import type { InstanceOptions } from "../../api/instance.js";
import type { ReadOptions } from "../../formats/read/index.js";
import type { Solution } from "../../model/solution.js";
import type { Progress, SearchOptions } from "../../solve/options.js";
import type { ShapeOptions } from "../../transform/shape.js";
import type { DrawnPocket } from "../pockets.js";

export type FileOptions = Omit<ReadOptions & InstanceOptions & ShapeOptions, "onWarning">;

export interface GraphFile {
  readonly bytes: Uint8Array;
  readonly options: FileOptions;
}

/** A file inside the page. */
export interface EmbeddedFile {
  /** Gzipped, in base 64. */
  readonly packed: string;
  readonly options: FileOptions;
}

/** A graph as the page draws it. Vertices and edges have the network's numbers. */
export interface Drawing {
  readonly names: readonly string[];
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly points: Float64Array;
  /** False where the points are the file's own. */
  readonly computed: boolean;
}

export interface Opened {
  readonly drawing: Drawing;
  readonly terminals: readonly number[];
  /** The formats in which an answer can be written. */
  readonly formats: readonly string[];
}

export interface Structure {
  readonly cut: readonly number[];
  readonly pockets: readonly DrawnPocket[];
  readonly width: number;
}

/** What the worker does. A new `solve` or `findStructure` stops the one before it. */
export interface Services {
  open(file: GraphFile, packedHighs: string): Promise<Opened>;
  findVertices(names: readonly string[], skipMissing: boolean): Promise<number[]>;
  solve(
    terminals: readonly number[],
    options: Pick<SearchOptions, "algorithm" | "reduce"> & ShapeOptions,
  ): Promise<Solution>;
  stop(): Promise<void>;
  findStructure(terminals: readonly number[]): Promise<Structure | undefined>;
  layOutAround(tree: readonly number[]): Promise<Float64Array>;
  write(solution: Solution, format: string): Promise<string | Uint8Array>;
}

export interface Request {
  readonly id: number;
  readonly service: keyof Services;
  readonly inputs: readonly unknown[];
}

export type Reply =
  | { readonly id: number; readonly result: unknown }
  | { readonly id: number; readonly error: string }
  | { readonly progress: Progress }
  | { readonly warning: string };
