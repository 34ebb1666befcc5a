// dist/page.html: the page with its styles, its worker and the LP solver inside it. `steiner view` adds a graph.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";

async function bundle(file, wasm) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/view/page/${file}`],
    bundle: true,
    minify: true,
    plugins: [wasm],
    format: "iife",
    target: "es2022",
    // The LP solver's loader names these, but uses neither once it is handed its WebAssembly.
    external: ["node:*"],
    define: { "import.meta.url": '"file:///"', "process.env.NODE_ENV": '"production"' },
    legalComments: "none",
    write: false,
    metafile: true,
  });
  // Inside a script, "<!--" changes how HTML finds the end tag. In strings and patterns, \x3C is "<".
  return { text: outputFiles[0].text.replaceAll("<!--", "\\x3C!--"), metafile };
}

export async function buildPage(wasm) {
  const [style, worker, main] = await Promise.all(
    ["page.css", "worker.ts", "main.ts"].map((file) => bundle(file, wasm)),
  );
  const highs = gzipSync(readFileSync(createRequire(import.meta.url).resolve("highs/runtime")));
  const scripts = [
    `<script type="text/plain" id="licences">\n${licencesOf([worker.metafile, main.metafile])}</script>`,
    `<script type="text/plain" id="highs">${highs.toString("base64")}</script>`,
    `<script type="text/plain" id="worker">${worker.text}</script>`,
    `<script>${main.text}</script>`,
  ];
  const page = readFileSync("src/view/page/page.html", "utf8")
    .replace("<!-- style -->", () => `<style>${style.text}</style>`)
    .replace("<!-- scripts -->", () => scripts.join("\n"));
  writeFileSync("dist/page.html", page);
}
