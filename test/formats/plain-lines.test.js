/** Plain lines of an STP file take a fast way, which must read them as the slow way does. */
import { afterEach, expect, test, vi } from "vitest";
import { readNetwork } from "../../src/formats/read/index.ts";
import { Scanner } from "../../src/formats/read/text/scanner.ts";
import { Random } from "../../src/graph/random.ts";

afterEach(() => vi.restoreAllMocks());

const VERTICES = 300;
const ODDITIES = [
  "0",
  "301",
  "007",
  "+3",
  "-1",
  "2.5",
  "2.",
  "-",
  "1.2.3",
  "0.12345678901234567",
  "1e1",
  "1234567890",
  "x",
  "",
  "4 5",
  "# note",
  "\r",
  "\0",
  "\u00a0",
];

function fileOf(random) {
  const vertex = () => 1 + random.below(VERTICES);
  const rows = (count, words) => Array.from({ length: count }, (_, index) => words(index + 1));
  const lines = [
    ...[["SECTION Graph"], ["Nodes", VERTICES], ["Edges", 700]],
    ...rows(700, () => [random.below(9) ? "E" : "e", vertex(), vertex(), random.below(50)]),
    ...[["END"], ["SECTION Terminals"], ["Terminals", 250]],
    ...rows(250, (index) => ["T", index]),
    ...[["END"], ["SECTION Coordinates"]],
    ...rows(VERTICES, (index) => ["DD", index, random.below(99), random.below(99)]),
    ...[["END"], ["SECTION Tree Decomposition"], ["s td", 250, 4, VERTICES]],
    ...rows(250, (index) => ["b", index, ...rows(random.below(5), vertex)]),
    ...rows(249, (index) => [index, index + 1]),
    ...[["END"], ["EOF"]],
  ];
  for (let left = random.below(3); left > 0; left--) {
    const words = lines[random.below(lines.length)];
    words[random.below(words.length + 1)] = ODDITIES[random.below(ODDITIES.length)];
  }
  const [blank, end] = [[" ", "\t", "  "][random.below(3)], ["\n", "\r\n", " \n"][random.below(3)]];
  return new TextEncoder().encode(lines.map((words) => words.join(blank)).join(end));
}

async function outcomeOf(bytes) {
  const warnings = [];
  const read = await readNetwork(bytes, { onWarning: (text) => warnings.push(text) }).catch(String);
  return JSON.stringify([read, warnings]);
}

test("files with and without odd words read alike, to the warning and the error", async () => {
  const files = Array.from({ length: 200 }, (_, seed) => fileOf(new Random(seed)));
  const spy = vi.spyOn(Scanner.prototype, "plainLines");
  const fast = [];
  for (const file of files) fast.push(await outcomeOf(file));
  const { calls, results } = spy.mock;
  const forms = calls.filter((_, call) => results[call].value).map(([{ keyword }]) => `${keyword}`);
  expect(new Set(forms).size).toBe(5);
  spy.mockReturnValue(undefined);
  for (const [index, file] of files.entries()) expect(await outcomeOf(file)).toBe(fast[index]);
});
