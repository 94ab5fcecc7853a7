import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { packagePath } from "../../src/package-root.ts";

test("the demo prints a comment, its pull request and the diff", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    packagePath("scripts/run.js"),
    "test/demo/main.ts",
  ]);
  expect(stdout).toMatch(
    /\/rug edit AddHystrix.*All checks passed.*Pull request #2: Add Hystrix.*\n\+@EnableCircuitBreaker\n/s,
  );
});
