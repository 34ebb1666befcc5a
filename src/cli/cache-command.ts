/** A step of `steiner cache`: runs the command, and adds the functions that it compiled to its code cache. */
import { writeFile } from "../node/files.js";

const { script, cachePath }: typeof import("./launcher.js") = require(`${__dirname}/cli.cjs`);
process.on("exit", () => writeFile(cachePath, script.createCachedData()));
