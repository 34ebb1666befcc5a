/** Where a helper thread starts. An error ends the thread, and the main thread goes on without it. */
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { Helper } from "../solve/threads/helper.js";
import type { Answer, Letter } from "../solve/threads/messages.js";
import { provideBinary } from "../wasm/machine.js";

provideBinary(() => workerData);
const port = parentPort as MessagePort;
const helper = new Helper({
  poll: () => receiveMessageOnPort(port)?.message,
  send: (message) => port.postMessage(message),
});
port.on("message", (message: Letter | Answer) => helper.take(message).catch(() => process.exit(1)));
port.on("messageerror", () => process.exit(1));
