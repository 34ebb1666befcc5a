/** The least time between two reports of one request. */
const PAUSE_MS = 100;

/** Sends the first report at once, and after each pause only the latest. */
export class ProgressThrottle {
  private latest: object | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly send: (progress: object) => void) {}

  update(progress: object): void {
    this.latest = progress;
    if (!this.timer) this.flush();
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private flush(): void {
    const { latest } = this;
    this.latest = undefined;
    this.timer = latest && setTimeout(() => this.flush(), PAUSE_MS);
    if (latest) this.send(latest);
  }
}
