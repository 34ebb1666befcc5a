// Runs the command, then adds the functions that it compiled to its code cache.
const { writeFileSync } = require("node:fs");

// A cache fits only the flags that it was made under, and a run with threads changes one.
require("node:v8").setFlagsFromString = () => {};

const { script, cachePath } = require("../../dist/cli.cjs");
process.on("exit", () => writeFileSync(cachePath, script.createCachedData()));
