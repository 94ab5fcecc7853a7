// The entry point of a worker thread.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { TASKS, type TaskName } from "../operations/tasks.ts";
import { prepareParsers, releaseTrees } from "../types/syntax/runtime.ts";
import { sendable, type TaskMessage } from "./messages.ts";
import { ParentLink } from "./parent-link.ts";
import { prepareQuickJs } from "./quickjs.ts";
import { tuneForCommand, tuneForServer } from "./tuning.ts";

const port = parentPort as MessagePort;
const parent = new ParentLink(port, workerData);

if (workerData.isShortLived) tuneForCommand();
else tuneForServer();
await Promise.all([prepareQuickJs(), prepareParsers()]);

port.on("message", async ({ task, input }: TaskMessage) => {
  parent.spares.pause();
  try {
    parent.send({ kind: "finished", value: await TASKS[task as TaskName](input as never, parent) });
  } catch (error) {
    parent.send({ kind: "finished", error: sendable(error) });
  } finally {
    releaseTrees();
    parent.spares.restockWhenIdle();
  }
});
