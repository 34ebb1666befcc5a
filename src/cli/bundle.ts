/** Where the command's bundle starts. Its worker threads run the same bundle, so that the code cache serves them too. */

/** The launcher passes it. */
declare const isWorker: boolean;

void (isWorker ? import("../node/worker.entry.js") : import("./main.js"));
