// A seeded town in longitude and latitude: a bent grid of streets with gaps, and houses along most of them.

const BLOCK = 110;
const BUILDINGS_A_JUNCTION = 8;
/** The shares of streets that are missing, and that have no house. */
const [MISSING, EMPTY] = [0.15, 0.2];

const degrees = ([x, y]) => [10 + x / 68_500, 52 + y / 111_200].map((value) => Number(value.toFixed(7)));
const feature = (type, coordinates, properties) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const collection = (features) => ({ type: "FeatureCollection", features });

export function generateTown(buildingCount) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const shaken = (at, most) => at.map((value) => value + most * (2 * random() - 1));
  const side = Math.max(2, Math.ceil(Math.sqrt(buildingCount / BUILDINGS_A_JUNCTION)));
  const junctions = Array.from({ length: side * side }, (_, i) =>
    shaken([BLOCK * (i % side), BLOCK * Math.floor(i / side)], 20),
  );
  const streets = [];
  for (const [i, from] of junctions.entries()) {
    const [east, north] = [i % side < side - 1 && junctions[i + 1], junctions[i + side]];
    // All streets to the east and the first column stay, so the town is connected.
    for (const to of [east, (i % side === 0 || random() > 2 * MISSING) && north].filter(Boolean))
      streets.push([from, shaken([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], 6), to]);
  }
  const settled = streets.filter((_, i) => i === 0 || random() > EMPTY);
  const house = ([x, y], properties) => {
    const [dx, dy] = [4 + 3 * random(), 4 + 3 * random()];
    const ring = [-1, 1, 1, -1, -1].map((sign, i) => [x + sign * dx, y + (i === 2 || i === 3 ? dy : -dy)]);
    return feature("Polygon", [ring.map(degrees)], properties);
  };
  const buildings = Array.from({ length: buildingCount }, (_, i) => {
    const [from, , to] = settled[Math.floor(random() * settled.length)];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const [along, aside] = [0.1 + 0.8 * random(), (random() < 0.5 ? -1 : 1) * (0.12 + 0.15 * random())];
    const at = [from[0] + along * dx - aside * dy, from[1] + along * dy + aside * dx];
    return house(at, { id: i + 1, revenue: Math.round(10 + 70 * random()) });
  });
  return {
    streets: collection(streets.map((line, i) => feature("LineString", line.map(degrees), { id: i + 1 }))),
    buildings: collection(buildings),
    plant: collection([house([-40, -40], { name: "Plant" })]),
  };
}
