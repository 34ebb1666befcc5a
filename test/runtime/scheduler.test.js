import { expect, test } from "vitest";
import { Scheduler } from "../../src/runtime/scheduler.ts";
import { Work } from "../../src/runtime/work.ts";

/** Returns the names of the tasks that take the first `steps` steps, each of 100 ticks. */
function turnsOf(schedules, steps) {
  const work = new Work();
  const scheduler = new Scheduler(work);
  let turns = "";
  function* task(name) {
    for (;;) {
      turns += name;
      yield void work.spend(100);
    }
  }
  for (const [name, schedule] of Object.entries(schedules)) scheduler.add(task(name), schedule);
  for (let step = 0; step < steps; step++) scheduler.step();
  return turns;
}

test.each([
  ["equal tasks alternate", { a: {}, b: {} }, "abababab"],
  ["a triple share gets three of four steps", { a: {}, b: { share: () => 3 } }, "abbbabbb"],
  ["a late task waits for the others", { a: { startAt: 250 }, b: {} }, "bbbababa"],
  ["a task uses its credit at once", { a: {}, b: { credit: 300 } }, "abbbbaba"],
])("%s", (_, schedules, turns) => {
  expect(turnsOf(schedules, turns.length)).toBe(turns);
});

test("a stopped task runs its clean-up, and takes no more steps", () => {
  const scheduler = new Scheduler(new Work());
  const events = [];
  function* task() {
    try {
      for (;;) yield void events.push("step");
    } finally {
      events.push("end");
    }
  }
  const running = scheduler.add(task());
  scheduler.step();
  running.stop();
  scheduler.step();
  expect([events, running.isDone, scheduler.isEmpty]).toEqual([["step", "end"], true, true]);
});
