/** The WebAssembly instance that all calls on a thread share. It starts when it is first needed. */
import { OutOfReach, OVER_LIMIT } from "./limit.js";

type Address = number;

interface Exports {
  readonly memory: WebAssembly.Memory;
  openArena(outer: Address): Address;
  enterArena(arena: Address): void;
  currentArena(): Address;
  closeArena(arena: Address): Address;
  allocateBytes(bytes: number): Address;
  bytesInUse(): number;
  asyncify_start_unwind(stack: Address): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(stack: Address): void;
  asyncify_stop_rewind(): void;
}

export type Compiled = (...words: number[]) => number;

/** The copy of a `Constant`, in an arena of its own. */
export interface Copy {
  readonly arena: Address;
  readonly address: Address;
  users: number;
}

/** Room for the locals of the functions that lead to a pause. None of them is recursive. */
const STACK_BYTES = 2 ** 14;
/** How many unused copies are kept. They are mostly the input, a kernel, and that kernel with ties broken. */
const SPARE_COPIES = 3;
/** No unused copy is kept once this many bytes are in use. */
const CROWDED_BYTES = 2 ** 27;
/** A larger memory is given back once nobody uses it. */
const MAX_IDLE_BYTES = 2 ** 26;

/** Gives the module, or its bytes in Base64. */
let load: () => WebAssembly.Module | string;
let module: WebAssembly.Module | undefined;
let machine: Machine | undefined;
let hasFailed = false;

export function provideBinary(loader: typeof load): void {
  load = loader;
}

/** Threads can share the module, so that it is compiled only once. */
export function theModule(): WebAssembly.Module {
  module ??= compile(load());
  return module;
}

export function theMachine(): Machine {
  machine ??= new Machine(theModule());
  return machine;
}

/** False where there is no WebAssembly with SIMD, or no room for the 10 GB of addresses that V8 reserves for it. */
export function hasMachine(): boolean {
  if (hasFailed) return false;
  try {
    theMachine();
  } catch {
    hasFailed = true;
  }
  return !hasFailed;
}

/** Frees the unused copies, and a large idle memory. Returns the bytes that calls and residents still hold. */
export function tidyMachine(): number {
  if (!machine) return 0;
  machine.evict(0);
  const bytes = machine.exports.bytesInUse() >>> 0;
  if (bytes === 0 && machine.view.byteLength > MAX_IDLE_BYTES) machine = undefined;
  return bytes;
}

function compile(source: ReturnType<typeof load>): WebAssembly.Module {
  if (typeof source !== "string") return source;
  if (typeof Buffer === "function") return new WebAssembly.Module(Buffer.from(source, "base64"));
  return new WebAssembly.Module(Uint8Array.from(atob(source), (letter) => letter.charCodeAt(0)));
}

export class Machine {
  readonly exports: Exports & Readonly<Record<string, Compiled>>;
  /** The whole memory. Any call into WebAssembly may grow it, which replaces `buffer` and `view`. */
  buffer: ArrayBuffer;
  view: DataView;
  /** The least recently used first. */
  readonly copies = new Map<object, Copy>();
  isPaused = false;
  private stack = 0;

  constructor(compiled: WebAssembly.Module) {
    const imports = {
      "host-math": { "HostMath.log": Math.log, "HostMath.log2": Math.log2, "HostMath.pow": Math.pow },
      intrinsics: { pause: () => this.pause() },
      blocks: { outOfMemory: () => this.fail("it needs more memory than WebAssembly can have", OutOfReach) },
      env: { abort: (message: Address) => this.fail(this.textAt(message)) },
    };
    this.exports = new WebAssembly.Instance(compiled, imports).exports as unknown as Machine["exports"];
    this.buffer = this.exports.memory.buffer;
    this.view = new DataView(this.buffer);
  }

  /** Allocates in the current arena. */
  allocate(bytes: number): Address {
    const address = this.exports.allocateBytes(bytes) >>> 0;
    this.refresh();
    return address;
  }

  /** A stack for `run`. Asyncify expects its first two words to be the start and the end of the free space. */
  allocateStack(): Address {
    const stack = this.allocate(STACK_BYTES);
    this.view.setUint32(stack, stack + 8, true);
    this.view.setUint32(stack + 4, stack + STACK_BYTES, true);
    return stack;
  }

  /** Runs up to the next pause or the end; `isPaused` then tells which. `resumes` is for all but the first time. */
  run(compiled: Compiled, words: readonly number[], stack: Address, resumes: boolean): number {
    this.stack = stack;
    this.isPaused = resumes;
    if (resumes) this.exports.asyncify_start_rewind(stack);
    try {
      const result = compiled(...words);
      if (this.isPaused) this.exports.asyncify_stop_unwind();
      return result;
    } finally {
      this.refresh();
    }
  }

  evict(spare = this.exports.bytesInUse() >>> 0 > CROWDED_BYTES ? 0 : SPARE_COPIES): void {
    let unused = 0;
    for (const { users } of this.copies.values()) if (users === 0) unused++;
    for (const [constant, { arena, users }] of this.copies) {
      if (unused <= spare) return;
      if (users > 0) continue;
      this.exports.closeArena(arena);
      this.copies.delete(constant);
      unused--;
    }
  }

  private refresh(): void {
    if (this.buffer.byteLength > 0) return;
    this.buffer = this.exports.memory.buffer;
    this.view = new DataView(this.buffer);
  }

  /** Each `yield` calls this twice: to unwind the stack, and again when the stack has been rewound. */
  private pause(): void {
    if (this.isPaused) this.exports.asyncify_stop_rewind();
    else this.exports.asyncify_start_unwind(this.stack);
    this.isPaused = !this.isPaused;
  }

  private textAt(address: Address): string {
    this.refresh();
    return String.fromCharCode(
      ...new Uint16Array(this.buffer, address, this.view.getUint32(address - 4, true) / 2),
    );
  }

  private fail(message: string, Kind = message === OVER_LIMIT ? OutOfReach : Error): never {
    throw new Kind(message);
  }
}
