// Starts many calls of the library at once, on grids that none of them can finish. Prints the longest stall of the
// event loop, and how late the last call ends. Usage: node bench/concurrent.mjs [CALLS] [SIDE] [SECONDS]
import { solve } from "../dist/node.js";

const [calls = 50, side = 70, timeLimit = 2] = process.argv.slice(2).map(Number);
const edges = [];
for (let vertex = 0; vertex < side * side; vertex++) {
  if ((vertex + 1) % side !== 0) edges.push([vertex, vertex + 1, 10 + ((vertex * vertex) % 3)]);
  if (vertex + side < side * side) edges.push([vertex, vertex + side, 10 + ((vertex * vertex) % 5)]);
}
const terminalsOf = (call) =>
  Array.from({ length: 5 * side }, (_, index) => (call + 7919 * index * index + index) % side ** 2);

const started = performance.now();
let lastTick = started;
let longestStall = 0;
function tick() {
  longestStall = Math.max(longestStall, performance.now() - lastTick);
  lastTick = performance.now();
}
const timer = setInterval(tick, 1);
const solutions = await Promise.all(
  Array.from({ length: calls }, (_, call) => solve({ edges, terminals: terminalsOf(call) }, { timeLimit })),
);
tick();
clearInterval(timer);

const stopped = solutions.filter(({ stoppedBy }) => stoppedBy === "time-limit").length;
console.log(`${calls} calls on ${edges.length} edges; the limit of ${timeLimit} s stopped ${stopped}`);
console.log(`longest stall: ${(longestStall / 1000).toFixed(2)} s`);
console.log(`last call ended after: ${((lastTick - started) / 1000).toFixed(2)} s`);
