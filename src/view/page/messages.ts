/** Errors and warnings, in the words that the command prints. */
import { byId, create } from "./dom.js";

/** The warnings on the present question, and those of the page itself on the open graph. */
let [ofQuestion, ofPage]: (readonly string[])[] = [[], []];
const dismissed = new Set<string>();

export function showError(error: unknown): void {
  byId("error").textContent = error instanceof Error ? error.message : String(error);
}

export function clearError(): void {
  byId("error").textContent = "";
}

/** Replaces the warnings on the question. */
export function showWarnings(messages: readonly string[]): void {
  ofQuestion = messages;
  const all = new Set([...ofPage, ...ofQuestion]);
  for (const message of dismissed) if (!all.has(message)) dismissed.delete(message);
  const shown = [...all].filter((message) => !dismissed.has(message));
  byId("warnings").replaceChildren(...shown.map((message) => create("li", {}, message)));
}

/** Adds a warning that stays until another graph is opened. */
export function showWarning(message: string): void {
  ofPage = [...ofPage, message];
  showWarnings(ofQuestion);
}

export function dismissWarnings(): void {
  for (const message of [...ofPage, ...ofQuestion]) dismissed.add(message);
  showWarnings(ofQuestion);
}

export function clearWarnings(): void {
  ofPage = [];
  showWarnings([]);
}
