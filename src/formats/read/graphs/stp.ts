/** The format of PACE 2018 and SteinLib, with the liberties that files in circulation take. */

import { InputError, quoted } from "../../../model/errors.js";
import { type Draft, numberedVertices } from "../../../model/network.js";
import { Places } from "../../../model/places.js";
import { EdgeBuffer } from "../edge-buffer.js";
import { breathe, type Reading } from "../options.js";
import type { LineForm, Run } from "../text/plain-lines.js";
import { Scanner } from "../text/scanner.js";
import { DecompositionSection } from "./stp-decomposition.js";
import { type LineForms, lineForms } from "./stp-lines.js";

/** Sections and keywords that change what is asked. */
const OTHER_PROBLEMS: readonly (readonly [keyword: RegExp, problem: string])[] = [
  [/^(hoplimit|hopconstraint)/, "a hop-constrained Steiner tree problem"],
  [/^(budget|profitablevertices)/, "a Steiner tree problem with revenues and a budget"],
  [/^capacit/, "a capacitated Steiner tree problem"],
  [/^(maximumdegrees?|maxdegrees?)$/, "a degree-constrained Steiner tree problem"],
  [/^(nodeweights?|nw)$/, "a node-weighted Steiner tree problem"],
  [/^obstacles$/, "an obstacle-avoiding rectilinear Steiner tree problem"],
  [/^(groups?|g)$/, "a group Steiner tree problem"],
  [/^rootp$/, "a rooted prize-collecting Steiner tree problem"],
];

/** Sections and keywords that are known to leave the problem as it is. */
const REMARKS = /^(comments?|result|solutions?|drawing|run|optimal|optimum|cost|name|c|33d3294\w)$/;

/** Lines between two breaks for the event loop. */
const BATCH = 1 << 19;

/** "E 1 2 3" and its line end. */
const SHORTEST_EDGE = 8;

export async function readStp(bytes: Uint8Array, reading: Reading): Promise<Draft> {
  reading.refuseColumns("an STP file");
  const file = new StpFile(new Scanner(bytes, reading));
  while (file.readLines(BATCH)) await breathe();
  return file.finish();
}

class StpFile {
  private readonly edges: EdgeBuffer;
  private readonly terminals: number[] = [];
  private readonly declared: { edges?: number; terminals?: number } = {};
  private readonly unknown = new Set<string>();
  private vertexCount = -1;
  private forms: LineForms | undefined;
  private places: Places | undefined;
  private decomposition: DecompositionSection | undefined;
  /** The open section; empty between two. */
  private section = "";
  private hasEof = false;
  private hasTerminalSection = false;
  private hasRoot = false;
  private edgeLines = 0;
  private lastLine = 1;
  /** The "TP" lines, which hold prizes or pairs of terminals. Only their count tells which. */
  private pairs = { count: 0, line: 0 };
  private unweightedLine = 0;

  constructor(private readonly scanner: Scanner) {
    this.edges = new EdgeBuffer(scanner.reading);
  }

  /** False once the file has ended. */
  readLines(count: number): boolean {
    const { scanner } = this;
    for (const end = scanner.line + count; scanner.line < end; ) {
      if (this.hasEof || !scanner.seekWord()) return false;
      if (this.forms && this.readRun(this.forms)) {
        this.lastLine = scanner.line - 1;
        continue;
      }
      this.lastLine = scanner.line;
      if (this.section === "graph" && scanner.takeLetter(101)) this.readEdge(false);
      else this.readLine();
      scanner.skipLine();
    }
    return true;
  }

  /** False if the next line is not plain. */
  private readRun(forms: LineForms): boolean {
    const { scanner, section } = this;
    const { at } = scanner;
    const initial = scanner.bytes[at] | 32;
    const take = (form: LineForm): Run | undefined =>
      form.keyword[0] === initial ? scanner.plainLines(form) : undefined;
    if (section === "graph") {
      const run = take(forms.edge);
      if (run) this.edges.addAll(run.columns[0], run.columns[1], run.columns[2], run.lines);
      this.edgeLines += run?.lines.length ?? 0;
    } else if (section === "terminals") {
      for (const terminal of take(forms.terminal)?.columns[0] ?? []) this.terminals.push(terminal);
    } else if (section === "coordinates") {
      const [vertices = [], x, y] = take(forms.point)?.columns ?? [];
      for (let i = 0; i < vertices.length; i++) this.place(vertices[i], x[i], y[i]);
    } else if (section === "tree")
      this.decomposition?.addRuns(
        take(forms.bag),
        scanner.bytes[at] <= 57 ? scanner.plainLines(forms.link) : undefined,
      );
    return scanner.at > at;
  }

  private place(vertex: number, x: number, y: number): void {
    this.places ??= new Places();
    this.places.add(vertex, x, y);
  }

  private readEdge(directed: boolean): void {
    const { scanner, edges } = this;
    const source = this.vertex();
    const target = this.vertex();
    this.edgeLines++;
    if (!scanner.hasWord() && scanner.at < scanner.bytes.length) {
      this.unweightedLine ||= scanner.line;
      edges.add(source, target, 1, scanner.line, directed);
      return;
    }
    const weight = scanner.number("the weight");
    if (!scanner.hasWord()) {
      edges.add(source, target, weight, scanner.line, directed);
      return;
    }
    if (!directed) throw scanner.error("the edge has more than two ends and one weight");
    // An arc may state the weight of the way back as well.
    const back = scanner.number("the weight");
    edges.add(source, target, weight, scanner.line, back !== weight);
    if (back !== weight) edges.add(target, source, back, scanner.line, true);
  }

  private vertex(): number {
    if (this.vertexCount < 0) throw this.scanner.error('a vertex is named before the "Nodes" line');
    return this.scanner.vertex(this.vertexCount);
  }

  private readLine(): void {
    const { scanner, section } = this;
    const start = scanner.at;
    const keyword = scanner.word().toLowerCase();
    if (keyword === "") return;
    if (keyword === "section") this.open(scanner.word().toLowerCase());
    else if (keyword === "end") this.section = "";
    else if (keyword === "eof") this.hasEof = true;
    else if (section === "tree" || section === "coordinates") this.readExtra(keyword, start);
    else if (section === "" || section === "graph" || section === "terminals") this.readKeyword(keyword);
    else if (section === "presolve" && keyword === "fixed") {
      scanner.reading.warn("the weight that presolving fixed is not part of the answer", scanner.line);
    }
  }

  private open(section: string): void {
    this.section = section;
    if (section === "terminals") this.hasTerminalSection = true;
    else if (section === "tree") this.decomposition = new DecompositionSection();
    else if (!["graph", "coordinates", "presolve"].includes(section)) this.pass(section, "section");
  }

  private readKeyword(keyword: string): void {
    const { scanner, declared } = this;
    if (keyword === "t" || keyword === "root") {
      this.terminals.push(this.vertex());
      this.hasRoot ||= keyword === "root";
      if (scanner.hasWord())
        this.refuse("a maximum-weight connected subgraph problem (vertices have weights)");
    } else if (keyword === "e" || keyword === "a") this.readEdge(keyword === "a");
    else if (keyword === "nodes") {
      if (this.vertexCount >= 0)
        throw scanner.error('there is a second "Nodes" line: a file holds one graph');
      this.vertexCount = scanner.count("vertices");
      this.forms = lineForms(this.vertexCount);
    } else if (keyword === "edges" || keyword === "arcs") {
      declared.edges = (declared.edges ?? 0) + scanner.count("edges");
      this.edges.reserve(Math.min(declared.edges, Math.ceil(scanner.bytes.length / SHORTEST_EDGE)));
    } else if (keyword === "terminals") declared.terminals = scanner.count("terminals");
    else if (keyword === "tp")
      this.pairs = { count: this.pairs.count + 1, line: this.pairs.line || scanner.line };
    else if (this.section !== "" && /^[et]?\d/.test(keyword)) {
      throw scanner.error(`a line starts with ${quoted(keyword)}, where "E" or "T" and a space belong`);
    } else this.pass(keyword, "keyword");
  }

  /** Coordinates and decompositions only help, so a fault in them costs a warning and not the run. */
  private readExtra(keyword: string, start: number): void {
    const { scanner } = this;
    try {
      if (this.section === "tree") {
        scanner.at = start;
        this.decomposition?.readLine(scanner, this.vertexCount);
      } else if (/^dd+$/.test(keyword) && this.vertexCount >= 0) {
        this.place(this.vertex(), scanner.number("the coordinate"), scanner.number("the coordinate"));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      scanner.reading.options.onWarning?.(`${error.message}; the section is ignored`);
      if (this.section === "tree") this.decomposition = undefined;
      else this.places = undefined;
      this.section = "ignored";
    }
  }

  private pass(word: string, kind: "section" | "keyword"): void {
    const other = OTHER_PROBLEMS.find(([keyword]) => keyword.test(word));
    if (other) this.refuse(other[1]);
    if (REMARKS.test(word) || this.unknown.has(word) || this.unknown.size >= 10) return;
    this.unknown.add(word);
    this.scanner.reading.warn(`the unknown ${kind} ${quoted(word)} is ignored`, this.scanner.line);
  }

  private refuse(problem: string, line = this.scanner.line): never {
    throw this.scanner.reading.error(`this is ${problem}, not the Steiner tree problem in graphs`, line);
  }

  finish(): Draft {
    const { reading } = this.scanner;
    const { pairs, declared, terminals } = this;
    if (pairs.count > 0) {
      const paired = declared.terminals === 2 * pairs.count + terminals.length;
      this.refuse(
        paired ? "a Steiner forest problem (terminals in pairs)" : "a prize-collecting Steiner tree problem",
        pairs.line,
      );
    }
    this.requireWhole();
    if (this.vertexCount < 0) {
      if (this.section === "" && this.hasEof && this.unknown.size === 0 && this.hasCoordinateSection())
        this.refuse("a geometric Steiner tree problem (points without a graph)");
      throw reading.error('there is no "Nodes" line', this.lastLine);
    }
    if (this.unweightedLine && !reading.options.unweighted)
      throw reading.error(
        "the weight is missing; --unweighted gives every edge weight 1",
        this.unweightedLine,
      );
    if (declared.edges !== undefined && declared.edges !== this.edgeLines)
      reading.warn(`the file declares ${declared.edges} edges but lists ${this.edgeLines}`);
    if (declared.terminals !== undefined && declared.terminals !== terminals.length && !this.hasRoot)
      reading.warn(`the file declares ${declared.terminals} terminals but lists ${terminals.length}`);
    const decomposition = this.decomposition?.finish();
    if (this.decomposition && !decomposition) reading.warn("the decomposition is not a tree, and is ignored");
    return {
      ...numberedVertices(this.vertexCount),
      ...this.edges.finish(),
      terminals,
      places: this.places,
      decomposition,
      directedProblem: this.hasRoot ? "a directed Steiner tree (arborescence) problem" : undefined,
    };
  }

  private hasCoordinateSection(): boolean {
    return /section\s+coordinates/i.test(new TextDecoder().decode(this.scanner.bytes.subarray(0, 4096)));
  }

  /** Without "EOF", a file is whole only if its terminals have visibly ended. */
  private requireWhole(): void {
    if (this.hasEof) return;
    const { section, declared, terminals, scanner } = this;
    const cutShort = (where: string): InputError =>
      scanner.reading.error(`the file is cut short: it ends ${where}`, this.lastLine);
    const listed = declared.terminals !== undefined && terminals.length >= declared.terminals;
    const lastLineEnded = scanner.line > this.lastLine;
    if (section === "graph" && !listed) {
      const of = declared.edges === undefined ? "" : ` of ${declared.edges}`;
      throw cutShort(`after ${this.edgeLines}${of} edges`);
    }
    if (!this.hasTerminalSection && declared.terminals === undefined) throw cutShort("before its terminals");
    const closed = this.hasTerminalSection && section !== "terminals" && section !== "graph";
    if (!closed && !(listed && lastLineEnded)) throw cutShort("within its terminals");
    if (this.edgeLines === 0 && declared.edges !== 0) throw cutShort("before its edges");
    if (section !== "") scanner.reading.warn('the file ends without "END" and "EOF"', this.lastLine);
  }
}
