/** The picture that one pans, zooms and clicks, by pointer or by keyboard. */
import type { Sigma } from "sigma";
import { boxAround, type Point, pickPoints, pointAt } from "../geometry.js";
import { createBackdrop } from "./backdrop.js";
import { byId, oncePerFrame } from "./dom.js";
import { type Marks, paintOverlay, type View } from "./overlay.js";
import type { Drawing } from "./protocol.js";

/** How near to a vertex a click counts, in pixels. */
const REACH = 14;
const PAN_STEP = 40;
const ZOOM_STEP = 1.6;
/** About this many vertices are in sight after going to one. */
const NEIGHBOURHOOD = 120;

export class GraphMap {
  private readonly element = byId("map");
  private readonly sigma: Sigma;
  private marks: Marks = { terminals: [], tree: [], cut: [], hulls: [], ports: [], current: -1 };
  private readonly repaint = oncePerFrame(() => this.paint());
  /** Messages above the picture change its size, which sigma does not notice. */
  private readonly resizing = new ResizeObserver(() => this.fitFrame());
  private closed = false;

  constructor(
    private readonly drawing: Drawing,
    private readonly onPick: (vertex: number) => void,
  ) {
    this.sigma = createBackdrop(drawing, byId("backdrop"));
    this.sigma.on("afterRender", () => this.paint());
    for (const name of ["clickStage", "clickNode"] as const) {
      this.sigma.on(name, ({ event }: { event: { x: number; y: number } }) =>
        this.pick(this.vertexNear([event.x, event.y], REACH)),
      );
    }
    this.resizing.observe(this.element);
    this.element.onpointermove = ({ offsetX, offsetY, buttons }) => {
      if (buttons === 0) this.point(this.vertexNear([offsetX, offsetY], REACH));
    };
    this.element.onkeydown = (event) => this.press(event);
    byId("zoom-in").onclick = () => this.zoom(1 / ZOOM_STEP);
    byId("zoom-out").onclick = () => this.zoom(ZOOM_STEP);
    byId("fit-graph").onclick = () => this.fitGraph();
    byId("fit-tree").onclick = () => this.fitTree();
  }

  mark(marks: Partial<Marks>): void {
    this.marks = { ...this.marks, ...marks };
    this.repaint();
  }

  /** Brings a vertex to the middle, near enough to tell it from its neighbours. */
  goTo(vertex: number): void {
    const near = Math.sqrt(NEIGHBOURHOOD / this.drawing.names.length);
    this.look(pointAt(this.drawing.points, vertex), Math.min(this.sigma.getCamera().ratio, near));
    this.point(vertex);
  }

  close(): void {
    this.closed = true;
    this.resizing.disconnect();
    this.sigma.kill();
    this.element.onpointermove = this.element.onkeydown = null;
    byId<HTMLCanvasElement>("overlay").width = 0;
  }

  private get view(): View {
    const { width, height } = this.sigma.getDimensions();
    const override = { cameraState: this.sigma.getCamera().getState() };
    const origin = this.sigma.graphToViewport({ x: 0, y: 0 }, override);
    const scale = this.sigma.graphToViewport({ x: 1, y: 0 }, override).x - origin.x;
    return { frame: { x: 0, y: 0, width, height }, scale, origin: [origin.x, origin.y] };
  }

  private fitFrame(): void {
    const { width, height } = this.sigma.getDimensions();
    if (width !== this.element.offsetWidth || height !== this.element.offsetHeight)
      this.sigma.scheduleRender();
  }

  private paint(): void {
    if (this.closed) return;
    const canvas = byId<HTMLCanvasElement>("overlay");
    const { view } = this;
    canvas.width = view.frame.width * devicePixelRatio;
    canvas.height = view.frame.height * devicePixelRatio;
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    pen.scale(devicePixelRatio, devicePixelRatio);
    paintOverlay(pen, this.drawing, this.marks, view);
  }

  /** Returns the vertex nearest to a point on the screen, or -1 if none is within `reach` pixels. */
  private vertexNear([left, top]: Point, reach: number): number {
    const { scale, origin } = this.view;
    const { points } = this.drawing;
    const [x, y] = [(left - origin[0]) / scale, (top - origin[1]) / scale];
    let nearest = -1;
    let least = (reach / scale) ** 2;
    for (let i = 0; i < points.length; i += 2) {
      const square = (points[i] - x) ** 2 + (points[i + 1] - y) ** 2;
      if (square >= least) continue;
      least = square;
      nearest = i / 2;
    }
    return nearest;
  }

  private point(vertex: number): void {
    if (vertex === this.marks.current) return;
    this.mark({ current: vertex });
    this.element.style.cursor = vertex < 0 ? "" : "pointer";
    byId("current").textContent = vertex < 0 ? "" : this.drawing.names[vertex];
  }

  private pick(vertex: number): void {
    if (vertex >= 0) this.onPick(vertex);
  }

  private press(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.pan(-PAN_STEP, 0),
      ArrowRight: () => this.pan(PAN_STEP, 0),
      ArrowUp: () => this.pan(0, -PAN_STEP),
      ArrowDown: () => this.pan(0, PAN_STEP),
      "+": () => this.zoom(1 / ZOOM_STEP),
      "=": () => this.zoom(1 / ZOOM_STEP),
      "-": () => this.zoom(ZOOM_STEP),
      "0": () => this.fitGraph(),
      Enter: () => this.pick(this.marks.current),
      " ": () => this.pick(this.marks.current),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  private pan(right: number, down: number): void {
    const { frame, scale, origin } = this.view;
    const [x, y] = [frame.width / 2 + right, frame.height / 2 + down];
    this.point(this.vertexNear([x, y], Infinity));
    this.look([(x - origin[0]) / scale, (y - origin[1]) / scale], this.sigma.getCamera().ratio);
  }

  private zoom(factor: number): void {
    this.sigma.getCamera().updateState(({ ratio }) => ({ ratio: ratio * factor }));
  }

  private fitGraph(): void {
    this.sigma.getCamera().setState({ x: 0.5, y: 0.5, ratio: 1 });
  }

  fitTree(): void {
    const { source, target, points } = this.drawing;
    const ends = this.marks.tree.flatMap((edge) => [source[edge], target[edge]]);
    const box = boxAround(pickPoints(points, ends));
    const { frame, scale } = this.view;
    const filled = scale * Math.max(box.width / frame.width, box.height / frame.height);
    if (filled === 0) return;
    this.look([box.x + box.width / 2, box.y + box.height / 2], 1.25 * filled * this.sigma.getCamera().ratio);
  }

  private look([x, y]: Point, ratio: number): void {
    const middle = this.sigma.viewportToFramedGraph(this.sigma.graphToViewport({ x, y: -y }));
    this.sigma.getCamera().setState({ ...middle, ratio });
  }
}
