import { readLimits } from "../engine/limits.ts";
import { WorkerThread } from "../engine/sandbox/worker-thread.ts";

let worker: WorkerThread | undefined;

/** The sandbox's worker for this command. It takes as long to boot as the rest of the CLI does to load. */
export function firstWorker(): WorkerThread {
  worker ??= new WorkerThread(readLimits(process.env), { isShortLived: true });
  return worker;
}
