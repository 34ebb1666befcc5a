/** The "Tree Decomposition" section of PACE 2018's second track. */
import type { Decomposition } from "../../../structure/decomposition.js";
import type { Run } from "../text/plain-lines.js";
import type { Scanner } from "../text/scanner.js";

const NONE: readonly number[] = [];

export class DecompositionSection {
  private readonly bags = new Map<number, number[]>();
  private readonly links: number[] = [];

  /** Takes a bag, "b 1 4 5", or a link between two bags, "1 2". */
  readLine(scanner: Scanner, vertexCount: number): void {
    if (scanner.takeLetter(98)) {
      const bag: number[] = [];
      this.bags.set(scanner.number("the bag"), bag);
      while (scanner.hasWord()) bag.push(scanner.vertex(vertexCount));
    } else if (scanner.bytes[scanner.at] <= 57) {
      this.links.push(scanner.number("the bag"), scanner.number("the bag"));
    }
  }

  addRuns(bags: Run | undefined, links: Run | undefined): void {
    if (bags) {
      const { first, items } = bags.rests;
      const members = Array.from(items);
      for (let row = 0; row < bags.lines.length; row++)
        this.bags.set(bags.columns[0][row], members.slice(first[row], first[row + 1]));
    }
    for (let row = 0; links && row < links.lines.length; row++)
      this.links.push(links.columns[0][row], links.columns[1][row]);
  }

  /** Undefined if the bags, numbered from 1, do not form a tree. */
  finish(): Decomposition | undefined {
    const { bags, links } = this;
    const cores = Array.from({ length: bags.size }, (_, bag) => bags.get(bag + 1));
    if (links.length !== 2 * (bags.size - 1) || cores.includes(undefined)) return undefined;
    if (!links.every((bag) => bags.has(bag))) return undefined;
    const neighbours = cores.map((): number[] => []);
    for (let i = 0; i < links.length; i++) neighbours[links[i] - 1].push(links[i ^ 1] - 1);
    const parent = new Int32Array(bags.size).fill(-1);
    const reached = [0];
    for (const bag of reached) {
      for (const next of neighbours[bag]) {
        if (next === 0 || parent[next] >= 0) continue;
        parent[next] = bag;
        reached.push(next);
      }
    }
    if (reached.length < bags.size) return undefined;
    return cores.map((core, bag) => ({ parent: parent[bag], core: core as number[], free: NONE }));
  }
}
