#!/usr/bin/env node
import { firstWorker } from "./first-worker.ts";

const RUN_RUGS = ["edit", "generate", "review", "test", "path", "command", "event"];
const args = process.argv.slice(2);

// A reader such as `head` may leave early, which is no fault of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  if (RUN_RUGS.includes(args[0] ?? "")) firstWorker();
} catch {
  // A bad limit. The command meets it again, and reports it in the form that was asked for.
}

const { runProgram } = await import("./program.ts");
await runProgram(args);

// Left to itself, Node would first wait for V8 to finish optimising code that will not run again.
for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write("", done));
process.exit();
