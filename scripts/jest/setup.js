import { register } from "node:module";
import { setFlagsFromString } from "node:v8";

process.setSourceMapsEnabled(true);
register("./typescript-hooks.js", import.meta.url);
// Each test file starts new sandbox workers, and ends before optimised WebAssembly pays for its compilation.
setFlagsFromString("--wasm-tiering-budget=1000000000");
