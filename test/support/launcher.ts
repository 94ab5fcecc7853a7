// Node starts a program by forking itself, which takes several times as long from a process that holds the App.
// Tests start git thousands of times, so a small process does it for them.
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { packagePath } from "../../src/package-root.ts";

const directory = mkdtempSync(join(tmpdir(), "rug-launcher-"));
const [questions, answers, socket] = ["questions", "answers", "socket"].map((name) => join(directory, name));

execFileSync("mkfifo", [questions, answers]);
const launcher = spawn(process.execPath, [packagePath("test/support/launcher-process.js"), directory], {
  env: {},
  stdio: ["pipe", "ignore", "inherit"],
});
launcher.unref();
launcher.stdin.unref();
// Its first answer says that it listens.
readFileSync(answers);

/** As `execFileSync`. */
export function runProgram(program, args, options) {
  writeFileSync(questions, serialize([program, args, options]));
  const { status, stdout, stderr, error } = deserialize(readFileSync(answers));
  if (status === 0) return stdout;
  throw Object.assign(new Error(`${program} ${args.join(" ")} failed: ${error ?? stderr}`), { status });
}

/** Returns one stream that is both its input and its output. */
export function startProgram(program, env) {
  const stream = connect({ path: socket, allowHalfOpen: true });
  stream.write(`${JSON.stringify({ program, env })}\n`);
  return stream;
}
