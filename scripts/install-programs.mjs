// Installs the Debian packages of the programs that the tests need and the machine lacks, or says how to.
import { spawnSync } from "node:child_process";
import { PROGRAMS } from "./programs.mjs";

const findMissing = () => Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name]());

function aptGet(...words) {
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const [program, ...rest] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...words];
  spawnSync(program, rest, { stdio: ["ignore", 2, 2] });
}

let missing = findMissing();
if (missing.length > 0) {
  console.error(`Installing ${missing.join(", ")} for the tests.`);
  aptGet("update");
  aptGet("install", "--yes", "--no-install-recommends", ...missing);
  missing = findMissing();
}
if (missing.length > 0) {
  console.error(`The tests need ${missing.join(", ")}, which could not be installed. On Debian, run

    sudo apt-get install ${missing.join(" ")}

Elsewhere, put the programs on the PATH. The variable CHROMIUM may also name a Chromium or Chrome binary.`);
  process.exit(1);
}
