/** A geometry in well-known binary, as GeoJSON. Circular arcs become short straight segments. */
import type { Position } from "../../../model/layer.js";
import { LIMITS } from "../limits.js";

interface Geometry {
  readonly type: string;
  readonly coordinates?: readonly unknown[];
  readonly geometries?: readonly Geometry[];
}

/** The angle between two positions on an arc. At 2°, the segments are 0.005% shorter than the arc. */
const ARC_STEP = Math.PI / 90;

export function parseWkb(bytes: Uint8Array, fault: (cause: string) => Error): Geometry {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const take = (size: number): number => {
    at += size;
    if (at > bytes.length) throw fault("has a damaged geometry");
    return at - size;
  };

  function geometry(depth: number): Geometry {
    if (depth > LIMITS.nesting) throw fault("has a damaged geometry");
    const isLittle = bytes[take(1)] === 1;
    const count = (): number => view.getUint32(take(4), isLittle);
    const number = (): number => view.getFloat64(take(8), isLittle);
    const list = <Item>(item: () => Item): Item[] => {
      const items: Item[] = [];
      for (let left = count(); left > 0; left--) items.push(item());
      return items;
    };
    // Heights add 1000 to the type and measures 2000, or else they set its top two bits.
    const code = count();
    const extras = Math.floor((code & 0xffff) / 1000) | (code >>> 31) | ((code >>> 29) & 2);
    const position = (): Position => {
      const place = extras & 1 ? [number(), number(), number()] : [number(), number()];
      if (extras & 2) number();
      return place;
    };
    const members = (): Geometry[] => list(() => geometry(depth + 1));
    const curves = (): (readonly unknown[])[] => members().map(({ coordinates = [] }) => coordinates);
    const type = (code & 0xffff) % 1000;
    switch (type) {
      case 1: {
        const place = position();
        return { type: "Point", coordinates: Number.isNaN(place[0]) ? [] : place };
      }
      case 2:
        return { type: "LineString", coordinates: list(position) };
      case 3:
        return { type: "Polygon", coordinates: list(() => list(position)) };
      case 8:
        return { type: "LineString", coordinates: alongArcs(list(position)) };
      case 9:
        return { type: "LineString", coordinates: curves().flat() };
      case 10:
        return { type: "Polygon", coordinates: curves() };
      default:
        if (![4, 5, 6, 7, 11, 12].includes(type)) throw fault(`has a geometry of the unknown type ${type}`);
        return { type: "GeometryCollection", geometries: members() };
    }
  }
  return geometry(0);
}

/** Each arc is given by its start, a place on it, and its end, which starts the next. */
function alongArcs(given: readonly Position[]): Position[] {
  const line = given.slice(0, 1);
  for (let i = 2; i < given.length; i += 2) {
    const [start, middle, end] = given.slice(i - 2, i + 1);
    const [ax, ay, bx, by] = [
      middle[0] - start[0],
      middle[1] - start[1],
      end[0] - start[0],
      end[1] - start[1],
    ];
    const turn = 2 * (ax * by - ay * bx);
    const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
    // The centre, seen from the start. An arc that ends where it starts is a whole circle.
    const [x, y] = b === 0 ? [ax / 2, ay / 2] : [(by * a - ay * b) / turn, (ax * b - bx * a) / turn];
    const angleOf = (at: Position): number => Math.atan2(at[1] - start[1] - y, at[0] - start[0] - x);
    const sense = turn < 0 ? -1 : 1;
    for (const [from, to] of [
      [start, middle],
      [middle, end],
    ]) {
      const isStraight = !(Math.hypot(x, y) < 1e6 * Math.sqrt(a));
      const sweep = isStraight ? 0 : (sense * (angleOf(to) - angleOf(from)) + 2 * Math.PI) % (2 * Math.PI);
      const steps = Math.ceil(sweep / ARC_STEP);
      for (let step = 1; step < steps; step++) {
        const angle = angleOf(from) + (sense * sweep * step) / steps;
        line.push([
          start[0] + x + Math.hypot(x, y) * Math.cos(angle),
          start[1] + y + Math.hypot(x, y) * Math.sin(angle),
        ]);
      }
      line.push(to);
    }
  }
  return line;
}
