/** The page's handle on one worker. */
import type { Progress } from "../../solve/options.js";
import { byId } from "./dom.js";
import type { Reply, Request, Services } from "./protocol.js";

const WORKER_URL = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));

export class Solver {
  onProgress: (progress: Progress) => void = () => {};
  private readonly worker = new Worker(WORKER_URL);
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private lastId = 0;

  constructor(onWarning: (message: string) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return this.onProgress(data.progress);
      if ("warning" in data) return onWarning(data.warning);
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ("error" in data) caller?.reject(new Error(data.error));
      else caller?.resolve(data.result);
    };
    this.worker.onerror = ({ message }) => {
      for (const { reject } of this.waiting.values()) reject(new Error(`internal error: ${message}`));
      this.waiting.clear();
    };
  }

  call<Name extends keyof Services>(service: Name, ...inputs: Parameters<Services[Name]>) {
    const request: Request = { id: ++this.lastId, service, inputs };
    this.worker.postMessage(request);
    const reply = new Promise((resolve, reject) => this.waiting.set(request.id, { resolve, reject }));
    return reply as ReturnType<Services[Name]>;
  }

  /** Ends the worker. The promises of calls that are under way never settle. */
  close(): void {
    this.waiting.clear();
    this.worker.onmessage = null;
    this.worker.terminate();
  }
}
