/** Where a worker thread starts. An error ends the thread, and the main thread goes on without it. */
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { EnsembleMessage } from "../ensemble/threads.js";
import type { Message } from "../solve/parallel/messages.js";
import { Worker } from "../solve/parallel/worker.js";
import { provideBinary } from "../wasm/machine.js";

provideBinary(() => workerData);
const port = parentPort as MessagePort;
const worker = new Worker({
  poll: () => receiveMessageOnPort(port)?.message,
  send: (message) => port.postMessage(message),
});
let ensembleServer: Promise<(message: EnsembleMessage) => Promise<void>> | undefined;

/** A thread serves either one search or one ensemble. */
async function receive(message: Message | EnsembleMessage): Promise<void> {
  if (!("ensemble" in message)) return worker.receive(message);
  ensembleServer ??= import("../ensemble/threads.js").then(({ serveVariations }) =>
    serveVariations((answer) => port.postMessage(answer)),
  );
  return (await ensembleServer)(message);
}

port.on("message", (message) => receive(message).catch(() => process.exit(1)));
port.on("messageerror", () => process.exit(1));
