/** Tables as programs and people write them. Most hold one graph, in which the way from a to d weighs 9. */
import { describe, expect, test } from "vitest";
import { InputError, readGraph, writeTree } from "../../src/index.ts";
import { failureOf, solveFile } from "../support/files.js";

const NAMED = [
  ["a", "b", 4],
  ["b", "c", 3],
  ["c", "d", 2],
  ["a", "d", 15],
  ["b", "e", 7],
];
const NUMBERED = [
  [3, 1, 4],
  [1, 5, 3],
  [5, 2, 2],
  [3, 2, 15],
  [1, 4, 7],
  [4, 2, 30],
];
const named = (row) => `${NAMED.map(([u, v, w], i) => row(u, v, w, i)).join("\n")}\n`;
const numbered = (row) => `${NUMBERED.map(([u, v, w], i) => row(u, v, w, i)).join("\n")}\n`;
const weightOf = async (text, terminals, options) =>
  (await solveFile(text, { terminals, ...options })).weight;

describe("a table of named vertices", () => {
  test.each([
    ["pandas' index", `,source,target,weight\n${named((u, v, w, i) => `${i},${u},${v},${w}`)}`],
    ["pandas' index and default header", `,0,1,2\n${named((u, v, w, i) => `${2 * i},${u},${v},${w}`)}`],
    ["pandas' default header", `0,1,2\n${named((u, v, w) => `${u},${v},${w}`)}`],
    ["pandas' index and no header", named((u, v, w, i) => `${i},${u},${v},${w}`)],
    ["an index saved twice", `,Unnamed: 0,p,q,km\n${named((u, v, w, i) => `${i},${i},${u},${v},${w}`)}`],
    ["a printed data frame", `  from to  cost\n${named((u, v, w, i) => `${i}    ${u}  ${v}     ${w}`)}`],
    ["R's row names", `"V1" "V2" "V3"\n${named((u, v, w, i) => `"${i + 1}" "${u}" "${v}" ${w}`)}`],
    [
      "R's row names with tabs",
      `gene\tpartner\tlen\n${named((u, v, w, i) => `${3 * i + 1}\t${u}\t${v}\t${w}`)}`,
    ],
    [
      "R's write.csv2",
      `"";"from";"to";"weight"\n${named((u, v, w, i) => `"${i + 1}";"${u}";"${v}";${w},0`)}`,
    ],
    ["named edges", named((u, v, w, i) => `e${i + 1},${u},${v},${w}`)],
    [
      "street names first",
      `street,here,there,len\n${named((u, v, w, i) => `${"VWXYZ"[i]} Road,${u},${v},${w}`)}`,
    ],
    ["the weight between the ends", named((u, v, w) => `${u},${w},${v}`)],
    ["an interaction between the ends", named((u, v, w) => `${u}\tpp\t${v}\t${w}`)],
    ["dashes between the ends", named((u, v, w) => `${u} -- ${v} ${w}`)],
    [
      "ends with a stem",
      `line,start_time,end_time,from_stop,to_stop,km\n${named((u, v, w, i) => `L,${i},${i + 1},${u},${v},${w}`)}`,
    ],
    [
      "identifiers beside the weight",
      `u,v,osmid,roadId,pubmed,year,minutes\n${named((u, v, w, i) => `${u},${v},${9 * i},7,88,2001,${w}`)}`,
    ],
    [
      "Cytoscape's names of edges",
      `SUID,shared name,cost\n${named((u, v, w, i) => `${i},${u} (interacts with) ${v},${w}`)}`,
    ],
    [
      "Gephi's columns",
      `Source,Target,Type,Id,Label,Weight\n${named((u, v, w, i) => `${u},${v},Undirected,${i},,${w}`)}`,
    ],
    [
      "MySQL's frame",
      `+---+---+---+\n| u | v | w |\n+---+---+---+\n${named((u, v, w) => `| ${u} | ${v} | ${w} |`)}+---+---+---+\n5 rows in set (0.00 sec)\n`,
    ],
    [
      "Markdown's frame",
      `|    | from | to | cost |\n|---:|:--|:--|--:|\n${named((u, v, w, i) => `| ${i} | ${u} | ${v} | ${w} |`)}`,
    ],
    ["SQLite's columns", `src  dst  len\n---  ---  ---\n${named((u, v, w) => `${u}    ${v}    ${w}`)}`],
    [
      "DuckDB's frame",
      `┌───┬───┬───┐\n│ u │ v │ w │\n│ varchar │ varchar │ int64 │\n├───┼───┼───┤\n${named((u, v, w) => `│ ${u} │ ${v} │ ${w} │`)}└───┴───┴───┘\n`,
    ],
    ["a line of counts", `5 5\n${named((u, v, w) => `${u} ${v} ${w}`)}`],
    ["dashes for missing ends", `u,v,w\n${named((u, v, w) => `${u},${v},${w}`)}a,-,1\n-,d,-\n`],
    ["R's bare NA", `"u","v","w"\n${named((u, v, w) => `"${u}","${v}",${w}`)}"a",NA,1\n"d",NA,NA\n`],
    ["a matrix", ",a,b,c,d\na,0,4,0,15\nb,4,0,3,0\nc,0,3,0,2\nd,15,0,2,0\n"],
    ["a matrix of R", '"a" "b" "c" "d"\n"a" 0 4 NA 15\n"b" 4 0 3 NA\n"c" NA 3 0 2\n"d" 15 NA 2 0\n'],
    [
      "a matrix with a title, in another order",
      "Distances;;;;\nkm;d;c;b;a\na;15;;4;\nb;;3,0;;4\nc;2;;3,0;\nd;;2;;15\n",
    ],
    ["a lower triangle", "\ta\tb\tc\td\na\nb\t4\nc\t8\t3\nd\t15\t6\t2\n"],
    ["an upper triangle above zeros", ",a,b,c,d\na,0,4,0,15\nb,0,0,3,0\nc,0,0,0,2\nd,0,0,0,0\n"],
    ["a matrix in which 0 is a weight", ",a,b,d\na,0,0,inf\nb,0,0,9\nd,inf,9,0\n"],
    ["a matrix with its labels last, and notes", "d,b,a,,note\n0,5,0,d,ok\n5,0,4,b,\n0,4,0,a,ok\n"],
    ["a matrix without row labels", "a,b,c,d\n0,4,0,15\n4,0,3,0\n0,3,0,2\n15,0,2,0\n"],
  ])("is read with %s", async (_, text) => {
    expect(await weightOf(text, ["a", "d"])).toBe(9);
  });
});

describe("a table of numbered vertices", () => {
  test.each([
    ["pandas' index and default header", `,0,1,2\n${numbered((u, v, w, i) => `${i},${u},${v},${w}`)}`],
    ["numbered edges", `ARC,I,J,miles\n${numbered((u, v, w, i) => `${i + 1},${u},${v},${w}`)}`],
    [
      "numbered edges under unknown headings",
      `Kante,von,nach,km\n${numbered((u, v, w, i) => `${i + 101},${u},${v},${w}`)}`,
    ],
    ["numbered edges and no header", numbered((u, v, w, i) => `${i + 101} ${u} ${v} ${w}`)],
    [
      "R's row names without quotes",
      `from to weight\n${numbered((u, v, w, i) => `${i + 1} ${u} ${v} ${w}`)}`,
    ],
    ["floats in one column", `u,v,w\n${numbered((u, v, w) => `${u},${v}.0,${w}`)}`],
    [
      "NumPy's floats",
      numbered((...row) =>
        row
          .slice(0, 3)
          .map((x) => x.toExponential(18))
          .join(" "),
      ),
    ],
    ["NA for missing ends", `u,v,w\n${numbered((u, v, w) => `${u},${v},${w}`)}3,NA,1\nNA,2,1\n`],
    [
      "psql's frame",
      ` gid | source | target | cost\n-----+--------+--------+-----\n${numbered((u, v, w, i) => `   ${i} | ${u} | ${v} | ${w}`)}(6 rows)\n`,
    ],
    [
      "TNTP's preamble",
      `<NUMBER OF NODES> 5\n<END OF METADATA>\n\n~ \tInit node \tTerm node \tCapacity \tLength \t;\n${numbered((u, v, w) => `\t${u}\t${v}\t900\t${w}\t;\n\t${v}\t${u}\t900\t${w}\t;`)}`,
    ],
    ["counts and commas", `5,6\n${numbered((u, v, w) => `${u},${v},${w}`)}`],
    ["counts below a comment", `# roads\n5 6\n${numbered((u, v, w) => `${u} ${v} ${w}`)}`],
    ["counts, from 0", `6 7\n${numbered((u, v, w) => `${u} ${v} ${w}`)}0 1 1\n`],
    ["pandas' matrix", ",0,1,2,3\n0,0,0,4,5\n1,0,0,0,0\n2,4,0,0,20\n3,5,0,20,0\n"],
    ["R's matrix", '"","V1","V2","V3"\n"1",0,4,5\n"2",4,0,0\n"3",5,0,0\n'],
    ["ids of roads", `Road,P,Q,km\n${numbered((u, v, w, i) => `${7 * i},${u},${v},${w}`)}`],
    ["METIS's weights", "% a comment\n4 3 001\n2 4 3 5\n1 4 3 20\n1 5 2 20\n\n"],
  ])("is read with %s", async (_, text) => {
    expect(await weightOf(text, [3, 2])).toBe(9);
  });

  test.each([
    ["a path", "1 2 5\n2 3 4\n3 4 1\n", [1, 4], 10],
    ["a path with small weights", "1 2 2\n2 3 3\n3 4 4\n4 5 5\n", [1, 5], 14],
    ["a star", "1 9 8\n2 9 7\n3 9 9\n", [1, 2], 15],
    ["parents", "1 0 2\n2 0 1\n3 1 2\n4 1 1\n", [2, 4], 4],
    ["two sides", "101,x,3\n102,x,4\n102,y,1\n", [101, "y"], 8],
    ["a first edge 0,1,2", "0,1,2\n1,2,3\n0,2,9\n", [0, 2], 5],
    ["as many rows as columns", "0 1 2\n1 2 3\n2 0 9\n", [0, 2], 5],
  ])("that is %s has its ends in the first two columns", async (_, text, terminals, weight) => {
    expect(await weightOf(text, terminals)).toBe(weight);
  });

  test("skips a line of counts above many edges", async () => {
    const path = Array.from({ length: 29 }, (_, i) => `${i + 1} ${i + 2}`).join("\n");
    const found = await solveFile(`30 29\n${path}\n`, { terminals: [1, 30] });
    expect(found.graph.source.length).toBe(29);
    expect(found.warnings).toContain("counts of 30 vertices");
  });
});

const ARROWS = "p,q,cost,oneway\na,b,1,yes\nc,b,2,-1\na,c,9,no\n";
const ROUTING = "id,source,target,cost,reverse_cost\n1,a,b,5,1\n2,b,c,-1,2\n3,a,c,-1,-1\n";
const SERIAL = Array.from({ length: 12 }, (_, i) => `v${i},v${i + 1},${i + 1}`).join("\n");

test.each([
  ["5 4\n1 2\n2 3\n3 4\n1 5\n", /counts.*--header/, { header: "yes" }, [4, 5], 4],
  ["5 4\n1 2\n2 3\n3 4\n1 5\n", /counts.*--header/, { header: "no" }, [4, 5], 1],
  ["0,1,2\n0,1,7.0\n1,2,1.0\n", /pandas.*--header/, { header: "yes" }, [0, 2], 8],
  ["1,1,2\n2,2,3\n3,1,3\n4,3,4\n", /--source/, { source: "2", target: "3", unweighted: true }, [1, 4], 2],
  [
    "u,v\nTP53,NA\nNA,EGFR\nTP53,MYC\nMYC,JUN\nJUN,EGFR\n",
    /"NA".*--placeholders/,
    { placeholders: "skip" },
    ["TP53", "EGFR"],
    3,
  ],
  ["u,v\nK,None\nNone,Cl\n", /"None".*--placeholders/, { placeholders: "keep" }, ["K", "Cl"], 2],
  ["u,v,w\na,b,2\na,,\n", /no target.*--placeholders/, { placeholders: "skip" }, ["a", "b"], 2],
  [ARROWS, /directed.*--undirected/, { undirected: true }, ["a", "c"], 3],
  ["a -> b 1\nb -> c 2\n", /directed.*--undirected/, { undirected: true }, ["a", "c"], 3],
  ["a\tb\t1\tD\nb\tc\t2\tU\n", /directed.*--undirected/, { undirected: true }, ["a", "c"], 3],
  [
    "u,v,w,bidirectional\na,b,1,false\nb,c,2,true\n",
    /directed.*--undirected/,
    { undirected: true },
    ["a", "c"],
    3,
  ],
  [ROUTING, /directed.*--undirected/, { undirected: true, unweighted: true }, ["a", "c"], 2],
  ["u,v\n1,-1\n1,2\n2,4\n4,3\n3,-1\n", /"-1".*--placeholders/, { placeholders: "skip" }, [1, 3], 3],
  [ROUTING, /directed.*--undirected/, { undirected: true }, ["a", "c"], 3],
  [",a,b,c\na,0,5,0\nb,1,0,2\nc,0,2,0\n", /directed.*--undirected/, { undirected: true }, ["a", "c"], 3],
  ["0 4 0 1\n4 0 3 0\n0 3 0 9\n1 0 9 0\n", /matrix.*--input-format/, { inputFormat: "matrix" }, [2, 3], 8],
  [
    "a b c d\nb c\nc e\nd\ne\n",
    /neighbours.*--input-format/,
    { inputFormat: "adjacency-list" },
    ["d", "e"],
    3,
  ],
  ["0 1\n1 2 3\n2\n3\n", /neighbours.*--input-format/, { inputFormat: "adjacency-list" }, [0, 3], 2],
  [`u,v,n\n${SERIAL}\n`, /counts up.*--weight/, { weight: "n" }, ["v0", "v3"], 6],
])(
  "table %# fits two readings, and is refused until an option chooses",
  async (text, cause, options, terminals, weight) => {
    const error = await failureOf(readGraph(text));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
    expect(await weightOf(text, terminals, options)).toBe(weight);
  },
);

test.each([
  [",x,y,z\na,0,1,0\nb,1,0,1\n", /matrix whose rows and columns/],
  [",a,b,c\na,0,1,2\nb,1,0,3\n", /no row for the column "c"/],
  [",a,b\na,0,1\nb,1,0\nTotal,1,1\n", /no column for the row "Total"/],
  [",a,b,c\na,,0,2\nb,0,,\nc,2,,\n", /both empty cells and zeros/],
  ["edge,weight\na-b,3\nb-c,4\n", /names with a number/],
  ["x1,y1,x2,y2\n0,0,0,1\n0,1,1,1\n", /coordinates/],
  ["lon1,lat1,lon2,lat2\n8.1,50.1,8.2,50.1\n8.2,50.1,8.3,50.4\n", /coordinates/],
  ['node,neighbours\na,"b,c"\nb,a\n', /neighbours/],
  ["3 2 10\n5 2\n1 1 3\n2 2\n", /METIS.*vertex weights/],
  ["3 2\n0 1 1\n1 3 1\n", /vertex 3 is out of range.*0 to 2/],
])("table %# is no list of edges, and is refused", async (text, cause) => {
  await expect(readGraph(text)).rejects.toThrow(cause);
});

test("METIS and lists with colons are read without an option", async () => {
  expect(await weightOf("4 4\n2 3 4\n1 3\n1 2\n1\n", [2, 4])).toBe(2);
  expect(await weightOf("a: b c\nb: d\nc:\n", ["c", "d"])).toBe(3);
});

test("NA is a vertex among the codes of countries", async () => {
  expect(await weightOf("from,to,km\nZA,NA,2\nNA,AO,3\n", ["ZA", "AO"])).toBe(5);
});

test("2 and 2.0 stay apart beside 2.1", async () => {
  expect(await weightOf("u,v\n2,2.1\n2.1,2.0\n", ["2", "2.0"])).toBe(2);
});

test("further names of the ends find vertices, and are no weights", async () => {
  const header = "#ID\tEntrez A\tEntrez B\tSymbol A\tSymbol B\tOrganism A\tOrganism B\n".replace(
    /Organism/g,
    "Organism ID",
  );
  const text = `${header}7\t11\t12\tAX\tBX\t9606\t9606\n8\t13\t12\tCX\tBX\t9606\t9606\n`;
  const { terminals, weight } = await solveFile(text, { terminals: ["AX", "CX"] });
  expect([terminals, weight]).toEqual([["11", "13"], 2]);
});

test("scores up to 1000 are thousandths, and percentages are refused", async () => {
  const options = { weightTransform: "one-minus" };
  expect(await weightOf("p1 p2 combined_score\na b 900\nb c 750\n", ["a", "c"], options)).toBe(0.35);
  await expect(readGraph("u v score\na b 90\n", options)).rejects.toThrow(/from 0 to 1/);
});

test.each([
  ["u,v,km,confidence\na,b,3,0.9\n", "confidence"],
  ["a,b,0.9\nb,c,0.5\n", "3"],
  ['{"edges": [{"source": "a", "target": "b", "miScore": 0.9}]}', "miScore"],
])("a confidence that is named as the weight gets advice, %#", async (text, weight) => {
  expect((await solveFile(text, { weight })).warnings).toContain("low is good");
  expect((await solveFile(text, { weight, weightTransform: "inverse" })).warnings).not.toContain(
    "low is good",
  );
});

test("an identifier is not the weight of an attributed graph", async () => {
  expect(await weightOf('{"edges": [{"source": "a", "target": "b", "BEND_MAP_ID": 90}]}', ["a", "b"])).toBe(
    1,
  );
});

test("a table with decimal commas is written with points throughout", async () => {
  const found = await solveFile("from;to;km;toll;note\na;b;3,1;1.200,5;x,y\n", { terminals: ["a", "b"] });
  expect(await writeTree(found.graph, found, "csv")).toBe(
    'source,target,weight,km,toll,note\na,b,3.1,3.1,1200.5,"x,y"\n',
  );
});

test("a plain list of edges, of any shape, is never read as another graph and seldom refused", async () => {
  let seed = 7;
  const below = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const pick = (choices) => choices[below(choices.length)];
  let refused = 0;
  for (let round = 0; round < 1000; round++) {
    const size = 2 + below(pick([4, 8, 30]));
    const name = pick([(i) => `${i}`, (i) => `${i + 1}`, (i) => `${7 * i + 100}`, (i) => `v${i}`]);
    const weight = pick([undefined, () => below(4), () => 1 + below(100), () => (1 + below(99)) / 10]);
    const tree = pick([
      (i) => [i - 1, i],
      (i) => [i, below(i)],
      (i) => [below(i), i],
      (i) => [i - 1, size - 1],
    ]);
    const pairs = Array.from({ length: size - 1 }, (_, i) => tree(i + 1));
    for (let more = below(2 * size); more > 0; more--) pairs.push([below(size), below(size)]);
    const rows = pairs
      .filter(([u, v]) => u !== v)
      .map(([u, v]) => [name(u), name(v), ...(weight ? [weight()] : [])]);
    const header = pick([[], [], [["node1", "node2", "cost"].slice(0, weight ? 3 : 2)]]);
    const delimiter = pick([",", " ", "\t", ";"]);
    const text = [...header, ...rows].map((cells) => `${cells.join(delimiter)}\n`).join("");
    const graph = await readGraph(text).catch((error) => error);
    if (graph instanceof InputError) refused++;
    else {
      const read = Array.from(graph.source, (u, edge) => [
        graph.nameOf(u),
        graph.nameOf(graph.target[edge]),
        graph.weight[edge],
      ]);
      expect(read, text).toEqual(rows.map(([u, v, w = 1]) => [u, v, w]));
    }
  }
  expect(refused).toBeLessThan(10);
});
