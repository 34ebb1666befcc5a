/** Where a helper thread starts. An error ends the thread, and the main thread goes on without it. */
import { parentPort, workerData } from "node:worker_threads";
import { Helper } from "../solve/threads/helper.js";
import type { Order } from "../solve/threads/messages.js";
import { provideBinary } from "../wasm/machine.js";

provideBinary(() => workerData);
const helper = new Helper();
let queue = Promise.resolve();
parentPort?.on("message", (order: Order) => {
  queue = queue.then(async () => parentPort?.postMessage(await helper.carryOut(order)));
});
