// Lets `npm start` and `npm test` work in a fresh clone, and after a pull that changed the lockfile.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);

function lockedPackages(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

const installed = lockedPackages("node_modules/.package-lock.json");
const isMissing = ([path, { version, optional }]) =>
  path !== "" && !optional && installed[path]?.version !== version;

if (Object.entries(lockedPackages("package-lock.json")).some(isMissing)) {
  console.error("Installing dependencies. This can take a few minutes the first time.");
  // Under `npm link` or `npm pack`, it must not inherit their global folder or write to their output.
  const command = "npm ci --include=dev --global=false --prefix=.";
  const { status } = spawnSync(command, { cwd: root, stdio: ["inherit", 2, 2], shell: true });
  process.exit(status ?? 1);
}
