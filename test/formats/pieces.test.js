/** Long files are read in pieces, and where the cuts fall must not matter. */
import { expect, test } from "vitest";
import { readGml } from "../../src/formats/read/graphs/gml.ts";
import { Reading } from "../../src/formats/read/options.ts";
import { parseJson } from "../../src/formats/read/text/json.ts";
import { parseLongJson } from "../../src/formats/read/text/long-json.ts";
import { readGraph } from "../../src/index.ts";
import { failureOf, fixture } from "../support/files.js";

const reading = new Reading({});
const SIZES = [17, 40, 111];
const cut = (text, size) => text.match(new RegExp(`.{1,${size}}`, "gs"));

test.each([
  fixture("hub.json"),
  fixture("hub.geojson"),
  String.raw`{"graph": {"edges": [1, 2]}, "edges": [["a\",]", "b\\", NaN], [9007199254740993, "c"], {}], "z": [3, 4]}`,
])("JSON %# parses alike in pieces", async (text) => {
  for (const size of SIZES)
    expect(await parseLongJson(cut(text, size), reading)).toEqual(parseJson(text, reading));
});

test("an error in a piece of JSON has its line in the file", async () => {
  const text = fixture("hub.json").replace("3.25", "oops");
  for (const size of SIZES) expect((await failureOf(parseLongJson(cut(text, size), reading))).line).toBe(13);
});

test("GML reads alike in pieces", async () => {
  const text = fixture("hub.gml").replace('"Zürich"', '"a long name,\n[on two lines]" # and a comment');
  const facts = ({ source, weight, lines, nameOf }) => [Array.from(source, nameOf), weight, lines];
  const whole = facts(await readGml([text], reading));
  for (const size of [1, ...SIZES]) expect(facts(await readGml(cut(text, size), reading))).toEqual(whole);
});

test.each([
  ["csv", "source,target,weight\r\n", (i) => `"é ${i}",é ${i + 1},1\r\n`, ""],
  ["json", '{"edges":[\r\n', (i) => `["é ${i}","é ${i + 1}",1],\r\n`, '["é 0","é 0",1]]}'],
  ["gml", "graph [\r\n", (i) => `edge [ source "é ${i}" target "é ${i + 1}" ]\r\n`, "]"],
])("a %s file of several pieces keeps its names and lines", async (_, head, edge, tail) => {
  const count = 60_000;
  const graph = await readGraph(head + Array.from({ length: count }, (_, i) => edge(i)).join("") + tail);
  expect([graph.vertexCount, graph.nameOf(count), graph.lines[count - 1]]).toEqual([
    count + 1,
    `é ${count}`,
    count + 1,
  ]);
});
