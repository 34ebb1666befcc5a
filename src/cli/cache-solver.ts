/** A step of `steiner cache`: saves the machine code of the WebAssembly. */
import { saveSolver } from "../node/machine-code.js";

saveSolver(__dirname);
