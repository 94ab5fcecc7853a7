import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../src/package-root.ts";
import { freePort } from "./ports.ts";
import { until } from "./until.ts";

/** `rug serve` or `rug worker` as an operator runs it, with its `.env` and data in `directory`. */
export async function startServeProcess(directory, environment, command = "serve") {
  const port = await freePort();
  const env = { HOST: "127.0.0.1", PORT: String(port), ...environment };
  const child = spawn(process.execPath, [packagePath("dist/rug.js"), command], { cwd: directory, env });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const exited = once(child, "close").then(([code]) => code);
  return {
    url: `http://127.0.0.1:${port}`,
    exited,
    output: () => output,
    printed: (text) =>
      until(
        () => output.includes(text),
        () => output,
      ),
    /** Resolves to the exit code. */
    kill(signal) {
      child.kill(signal);
      return exited;
    },
  };
}
