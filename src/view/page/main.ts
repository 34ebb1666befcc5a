/** Starts the page, and opens graphs: the embedded one, an example, or a file that is picked or dropped. */
import { zipSync } from "fflate";
import { ALGORITHMS } from "../../solve/options.js";
import { byId } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { clearError, clearWarnings, showError, showWarning } from "./messages.js";
import type { EmbeddedFile, GraphFile } from "./protocol.js";
import { readingOptions, showReadingOptions } from "./reading-options.js";
import { Solver } from "./solver.js";
import { unpack } from "./unpack.js";
import { Workspace } from "./workspace.js";

let file: GraphFile | undefined;
let solver: Solver | undefined;
let workspace: Workspace | undefined;

/** Each graph gets a new worker: ending the old one ends whatever it was doing, and frees its memory. */
async function open(next: GraphFile): Promise<void> {
  file = next;
  solver?.close();
  workspace?.close();
  workspace = undefined;
  clearError();
  clearWarnings();
  showReadingOptions(next.options);
  for (const shape of ["forest", "leaves"] as const)
    byId<HTMLInputElement>(shape).checked = next.options[shape] === true;
  byId("name").textContent = next.options.name ?? "standard input";
  document.title = `${byId("name").textContent}: Steiner tree`;
  document.body.dataset.state = "reading";
  solver = new Solver(showWarning);
  try {
    const opened = await solver.call("open", next, byId("highs").textContent);
    document.body.dataset.state = "open";
    workspace = new Workspace(solver, opened);
  } catch (error) {
    document.body.dataset.state = "failed";
    byId<HTMLDetailsElement>("reading").open = true;
    showError(error);
  }
}

/** Opens the first file, or a shapefile together with its other parts. */
async function openOwn(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  examples.value = "";
  const bytesOf = async (own: File): Promise<Uint8Array> => new Uint8Array(await own.arrayBuffer());
  const shapefile = files.find(({ name }) => /\.shp$/i.test(name));
  if (!shapefile) return open({ bytes: await bytesOf(files[0]), options: { name: files[0].name } });
  const parts = await Promise.all(files.map(async (own) => [own.name, await bytesOf(own)]));
  await open({ bytes: zipSync(Object.fromEntries(parts), { level: 0 }), options: { name: shapefile.name } });
}

const examples = byId<HTMLSelectElement>("examples");
examples.append(...EXAMPLES.map(({ name, title }) => new Option(title, name)));
examples.onchange = () => {
  const { name, text } = EXAMPLES[examples.selectedIndex - 1];
  open({ bytes: new TextEncoder().encode(text()), options: { name } });
};
byId("algorithm").append(...ALGORITHMS.map((name) => new Option(name)));

byId("dismiss").onclick = clearWarnings;

const picker = byId<HTMLInputElement>("file");
byId("open").onclick = () => picker.click();
picker.onchange = () => {
  openOwn([...(picker.files ?? [])]).catch(showError);
  picker.value = "";
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openOwn([...event.dataTransfer.files]).catch(showError);
};
byId("reading-form").onsubmit = (event) => {
  event.preventDefault();
  if (file) open({ ...file, options: { ...file.options, ...readingOptions() } });
};

const embedded: EmbeddedFile | null = JSON.parse(byId("embedded").textContent);
if (embedded) unpack(embedded.packed).then((bytes) => open({ bytes, options: embedded.options }), showError);
