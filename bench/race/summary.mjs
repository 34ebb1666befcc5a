// The results as a Markdown table.

const average = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

/** The solvers of some runs, in the order in which they ran. */
export const solversOf = (runs) => [...new Set(runs.map(({ solver }) => solver))];

/** Geometric, shifted by one second, so that neither the quickest runs nor the slowest decide it. */
function meanSeconds(runs, limit) {
  return (
    Math.exp(
      average(runs.map(({ status, seconds }) => Math.log(1 + (status === "solved" ? seconds : limit)))),
    ) - 1
  );
}

/** How much worse than the best known a value is, as a fraction. Only a maximised objective can be below `lower`. */
const excessOf = (value, { lower, upper }) => (value < lower ? 1 - value / lower : value / upper - 1 || 0);

export function summarise(results, limit) {
  const rows = results.flatMap(({ name, instances, runs }) => {
    const known = new Map(instances.map((instance) => [instance.name, instance]));
    const runsOf = (solver) => runs.filter((run) => run.solver === solver);
    const first = meanSeconds(runsOf(runs[0].solver), limit);
    return solversOf(runs).map((solver, index) => {
      const own = runsOf(solver);
      const count = (status) => own.filter((run) => run.status === status).length;
      const trees = own.filter(({ value }) => Number.isFinite(value));
      const excess = average(trees.map(({ instance, value }) => excessOf(value, known.get(instance))));
      const mean = meanSeconds(own, limit);
      return [
        index === 0 ? name : "",
        solver,
        `${count("solved")} of ${own.length}`,
        count("WRONG"),
        `${mean.toFixed(2)} s`,
        index === 0 ? "" : (first / mean).toFixed(2),
        trees.length > 0 ? `${(100 * excess).toFixed(3)}% on ${trees.length}` : "",
      ];
    });
  });
  const head = ["suite", "solver", "proven", "wrong", "mean time", "ours ÷ theirs", "worse than best known"];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
