/** Where the command's bundle starts. Its helper threads run the same bundle, so that the code cache serves them too. */

/** The launcher passes it. */
declare const isHelper: boolean;

void (isHelper ? import("../node/helper.entry.js") : import("./main.js"));
