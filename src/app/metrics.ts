import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { JobQueue } from "../store/job-queue.ts";

export type AttemptResult = "done" | "failed" | "postponed" | "given-up";

/** What Prometheus reads. Labels hold only words of ours, never the name of a repository or a user. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly attempts = new Counter({
    name: "rug_job_attempts_total",
    help: "Attempts at jobs that this process has ended",
    labelNames: ["kind", "result"],
    registers: [this.registry],
  });
  private readonly durations = new Histogram({
    name: "rug_job_duration_seconds",
    help: "How long those attempts took",
    labelNames: ["kind"],
    buckets: [0.1, 0.5, 1, 2, 5, 10, 30, 60, 300],
    registers: [this.registry],
  });
  private readonly jobs = this.gauge("rug_jobs", "Jobs in the database", ["state"]);
  private readonly wait = this.gauge("rug_job_wait_seconds", "The longest that a due job has been waiting");
  private readonly databaseUp = this.gauge("rug_database_up", "1 while the database answers");
  private readonly memory = this.gauge("process_resident_memory_bytes", "Resident memory");
  private readonly heap = this.gauge("nodejs_heap_size_used_bytes", "The main thread's heap in use");

  constructor(private readonly queue: JobQueue) {}

  get contentType(): string {
    return this.registry.contentType;
  }

  recordAttempt(kind: string, result: AttemptResult, seconds: number): void {
    this.attempts.inc({ kind, result });
    this.durations.observe({ kind }, seconds);
  }

  async text(): Promise<string> {
    const [counts] = await Promise.allSettled([this.queue.counts()]);
    this.databaseUp.set(Number(counts.status === "fulfilled"));
    if (counts.status === "fulfilled") {
      const { longestWait, ...states } = counts.value;
      for (const [state, count] of Object.entries(states)) this.jobs.set({ state }, count);
      this.wait.set(longestWait / 1000);
    }
    const { rss, heapUsed } = process.memoryUsage();
    this.memory.set(rss);
    this.heap.set(heapUsed);
    return this.registry.metrics();
  }

  private gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name, help, labelNames, registers: [this.registry] });
  }
}
