// Builds after an install in a checkout, and before a pack, a link or an install from a git URL.
import { existsSync } from "node:fs";

// There npm links its temporary clone into the global folder, over the package that it is still unpacking.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === "true") {
  console.error(
    "npm cannot build Rug during a global install from a git URL. Run `npm pack URL`, then `npm install --global rug-*.tgz`.",
  );
  process.exit(1);
}
// The install runs this script again, which then builds.
if (!existsSync(new URL("../node_modules/esbuild", import.meta.url))) await import("./ensure-installed.js");
await import("./build.js");
