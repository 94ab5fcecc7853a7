// The other end of `launcher.ts`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import { deserialize, serialize } from "node:v8";

const directory = process.argv[2];
process.chdir(directory);

// Ctrl+C reaches the parent too, and this then ends with it.
process.on("SIGINT", () => {});
process.stdin.resume().on("close", () => {
  rmSync(directory, { recursive: true });
  // `process.exit` would wait for the read of the next question.
  process.kill(process.pid);
});

function serve(stream, head = Buffer.alloc(0)) {
  const end = head.indexOf("\n");
  if (end === -1) return stream.once("data", (chunk) => serve(stream, Buffer.concat([head, chunk])));
  const { program, env } = JSON.parse(head.toString("utf8", 0, end));
  const { stdin, stdout } = spawn(program, { env, stdio: ["pipe", "pipe", "ignore"] });
  stdin.write(head.subarray(end + 1));
  // The program may answer and leave before it has read everything.
  stream.pipe(stdin).on("error", () => stream.resume());
  stdout.pipe(stream);
  stream.on("close", () => {
    stdin.destroy();
    stdout.destroy();
  });
}

const server = createServer({ allowHalfOpen: true }, (stream) => serve(stream.on("error", () => {})));
await once(server.listen("socket"), "listening");
writeFileSync("answers", "");
for (;;) {
  const { status, stdout, stderr, error } = spawnSync(...deserialize(await readFile("questions")));
  writeFileSync("answers", serialize({ status, stdout, stderr, error }));
}
