import type { EmbeddedFile } from "./page/protocol.js";

const SLOT = '<script type="application/json" id="embedded">';

/** Returns the built page with a file embedded in it, which the page opens at once. */
export function embedFile(page: string, file: EmbeddedFile): string {
  // Without a "<", nothing in a name can end the script element.
  const json = JSON.stringify(file).replaceAll("<", "\\u003c");
  return page.replace(`${SLOT}null`, () => SLOT + json);
}
