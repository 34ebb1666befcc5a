import { expect, test } from "vitest";
import { Incumbent } from "../../src/problem/incumbent.ts";
import { Work } from "../../src/runtime/work.ts";
import { BlockSolver, worthwhileBlocks } from "../../src/solve/block-solver.ts";
import { finish, problemOf } from "../support/problems.js";

test("a block that is solved lets go of its search, while the others go on", async () => {
  const triangleAt = (first) => [0, 1, 2].map((corner) => [first + corner, first + ((corner + 1) % 3), 1]);
  const problem = problemOf(5, [...triangleAt(0), ...triangleAt(2)], [0, 1, 3, 4]);
  const whole = new Incumbent(problem);
  whole.offer([...problem.graph.weight.keys()]);
  const work = new Work();
  const events = [];
  const pausesUntilProof = [0, 10];
  function* search(incumbent) {
    const pauses = pausesUntilProof.shift();
    try {
      for (let pause = 0; ; pause++) {
        if (pause === pauses) {
          incumbent.close();
          events.push(`proof ${pauses}`);
        }
        yield void work.spend(1e6);
      }
    } finally {
      events.push(`end ${pauses}`);
    }
  }
  await finish(new BlockSolver(whole, worthwhileBlocks(problem, 1), { work, hints: {} }, search).solve());
  expect(events).toEqual(["proof 0", "end 0", "proof 10", "end 10"]);
  expect([whole.lower, whole.weight]).toEqual([4, 4]);
});
