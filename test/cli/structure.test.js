import { expect, test } from "vitest";
import { Folder } from "../support/batch-folder.js";
import { hubProblem } from "../support/hubs.js";
import { bruteForce, problemOf } from "../support/problems.js";
import { stpOf } from "../support/stp.js";

const HUBS = hubProblem(7, { hubs: 3, components: 4, size: 3 });
const vertices = [...Array(9).keys()];
const CLIQUE = problemOf(
  9,
  vertices.flatMap((u) => vertices.slice(0, u).map((v) => [u, v, 1])),
  vertices,
);

function setUp(files) {
  const folder = new Folder({ "hubs.stp": stpOf(HUBS), "clique.stp": stpOf(CLIQUE), ...files });
  return { folder, steiner: (line) => folder.start(line.split(" ")).ended };
}

function expectOptimum({ code, stdout, stderr }) {
  expect([code, stdout.split("\n")[0]], stderr).toEqual([0, `VALUE ${bruteForce(HUBS)}`]);
}

test("analyze writes JSON to a pipe, and solve takes its cut", async () => {
  const { steiner } = setUp();
  const { code, stdout } = await steiner("analyze hubs.stp");
  const analysis = JSON.parse(stdout);
  expect([code, analysis.version, analysis.vertices]).toEqual([0, 1, HUBS.graph.vertexCount]);
  expectOptimum(await steiner(`solve hubs.stp --algorithm multiway-cut --cut ${analysis.multiwayCut.cut}`));
});

test("analyze writes text", async () => {
  const { stdout } = await setUp().steiner("analyze clique.stp --format text");
  expect(stdout).toMatch(
    /^Multiway cut +8 .*\nK-elimination distance +9\nK-free treewidth +8\nTreewidth +8$/m,
  );
});

test("solve takes back what decompose writes", async () => {
  const { steiner } = setUp();
  expect((await steiner("decompose hubs.stp --output bags.json")).code).toBe(0);
  expectOptimum(await steiner("solve hubs.stp --decomposition bags.json"));
});

test("solve reads a decomposition that PowerShell has saved as UTF-16", async () => {
  const { folder, steiner } = setUp();
  const { stdout } = await steiner("decompose hubs.stp --output -");
  folder.write("bags.json", Buffer.from(`\ufeff${stdout.replaceAll("\n", "\r\n")}`, "utf16le"));
  expectOptimum(await steiner("solve hubs.stp --decomposition bags.json"));
});

test("analyze quotes a name with a comma, and solve takes it as a cut", async () => {
  const { steiner } = setUp({ "star.csv": 'source,target,weight\na,"x,y",1\nb,"x,y",2\nc,"x,y",4\n' });
  expect((await steiner("analyze star.csv --terminals a,b,c --format text")).stdout).toContain('("x,y")');
  const { code, stdout } = await steiner('solve star.csv --terminals a,b,c --cut "x,y" --format json');
  expect([code, JSON.parse(stdout).weight]).toEqual([0, 7]);
});

test("analyze and decompose warn of a graph without terminals", async () => {
  const { steiner } = setUp({ "pair.csv": "source,target,weight\na,b,1\n" });
  for (const verb of ["analyze", "decompose"])
    expect((await steiner(`${verb} pair.csv`)).stderr).toContain("there are no terminals");
});

test("decompose draws where the output is an SVG file", async () => {
  const { folder, steiner } = setUp();
  expect((await steiner("decompose hubs.stp --output bags.svg")).code).toBe(0);
  expect(folder.read("bags.svg")).toMatch(/<svg [\s\S]*<\/svg>/);
});

test("decompose exits 4 and writes nothing where the width is above the guarantee", async () => {
  const { folder, steiner } = setUp();
  const { code, stderr } = await steiner("decompose clique.stp --guarantee 0 --output bags.json");
  expect([code, stderr, folder.read("bags.json")]).toEqual([
    4,
    "steiner: the K-free treewidth is above 0\n",
    "",
  ]);
});

test.each([
  ["solve clique.stp --decomposition bags.td", /bags\.td.*K\.A fails: the vertex 3 is in no bag/],
  ["solve clique.stp --cut 1,2", /not a multiway cut: the terminals 3 and 4/],
  ["decompose clique.stp --guarantee 1.5", /a whole number/],
  ["analyze clique.stp --output report.png", /report\.png: the extension names no format/],
])("refuses %s", async (line, message) => {
  const { code, stdout, stderr } = await setUp({ "bags.td": "s td 1 2 9\nb 1 1 2\n" }).steiner(line);
  expect([code, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
});

test("decompose writes PACE's .td if no vertex is free", async () => {
  const { stdout } = await setUp().steiner("decompose clique.stp --format td");
  const [head, ...lines] = stdout.trim().split("\n");
  const bags = lines.filter((line) => line.startsWith("b "));
  expect(head).toBe(`s td ${bags.length} 9 9`);
  expect(lines).toHaveLength(2 * bags.length - 1);
});

test.each(["--no-free", "--no-free --guarantee 3"])(
  "solve takes back the .td of decompose %s",
  async (flags) => {
    const { steiner } = setUp();
    expect(await steiner(`decompose hubs.stp ${flags} -o bags.td`)).toMatchObject({ code: 0, stderr: "" });
    expectOptimum(await steiner("solve hubs.stp --decomposition bags.td"));
  },
);

test("with --no-free, the guarantee is about the treewidth", async () => {
  const { steiner } = setUp();
  const line = "decompose clique.stp --terminals 1 --guarantee 0";
  expect((await steiner(line)).code).toBe(0);
  expect(await steiner(`${line} --no-free`)).toMatchObject({
    code: 4,
    stderr: "steiner: the treewidth is above 0\n",
  });
});

test.each([
  ["clique.stp --terminals 1,2", /has \d free vertices, .* add --no-free/],
  ["named.csv --no-free", /the numbers 1 to 2, and one is "a"/],
  ["zero.csv --no-free", /the numbers 1 to 2, and one is "?0/],
])("decompose %s says why it writes no .td", async (words, cause) => {
  const { folder, steiner } = setUp({
    "named.csv": "source,target,weight\na,b,1\n",
    "zero.csv": "source,target,weight\n0,1,1\n",
  });
  expect(await steiner(`decompose ${words} -o bags.td`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(cause),
  });
  expect(folder.read("bags.td")).toBe("");
});
