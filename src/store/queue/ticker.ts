import type { FaultListener } from "../connection.ts";

/** Repeats a task, one call at a time. It keeps real time, since it tells whether processes are alive. */
export class Ticker {
  private timer?: NodeJS.Timeout;
  private current: Promise<void> = Promise.resolve();
  private isQueued = false;
  private isStopped = false;

  constructor(
    private readonly pause: number,
    private readonly task: () => Promise<void>,
    private readonly onFault: FaultListener,
  ) {
    this.tickNow();
  }

  /** Calls that come while the task runs lead to one more run. */
  tickNow(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.current = this.current.then(async () => {
      this.isQueued = false;
      clearTimeout(this.timer);
      if (this.isStopped) return;
      await this.task().catch(this.onFault);
      this.timer = setTimeout(() => this.tickNow(), this.pause);
    });
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.current;
    clearTimeout(this.timer);
  }
}
