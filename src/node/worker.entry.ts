/** Where a worker thread starts. An error ends the thread, and the main thread goes on without it. */
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Message } from "../solve/parallel/messages.js";
import { Worker } from "../solve/parallel/worker.js";
import { provideBinary } from "../wasm/machine.js";

provideBinary(() => workerData);
const port = parentPort as MessagePort;
const worker = new Worker({
  poll: () => receiveMessageOnPort(port)?.message,
  send: (message) => port.postMessage(message),
});
port.on("message", (message: Message) => worker.receive(message).catch(() => process.exit(1)));
port.on("messageerror", () => process.exit(1));
