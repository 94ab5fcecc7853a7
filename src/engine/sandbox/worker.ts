// The entry point of a worker thread.
import { setFlagsFromString } from "node:v8";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { TASKS, type TaskName } from "../operations/tasks.ts";
import { prepareParsers, releaseTrees } from "../types/syntax/runtime.ts";
import { sendable, type TaskMessage } from "./messages.ts";
import { ParentLink } from "./parent-link.ts";
import { prepareQuickJs } from "./quickjs.ts";

const port = parentPort as MessagePort;
const parent = new ParentLink(port, workerData);

// Set as late as can be: once a flag has changed, Node compiles its own modules without its cache.
if (workerData.isShortLived) setFlagsFromString("--wasm-tiering-budget=1000000000");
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
