// Runs the command, then adds the functions that it compiled to its code cache.
const { writeFileSync } = require("node:fs");

const { script, cachePath } = require("../../dist/cli.cjs");
process.on("exit", () => writeFileSync(cachePath, script.createCachedData()));
