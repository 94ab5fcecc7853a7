import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { packagePath } from "../../src/package-root.ts";
import { GIT_ENVIRONMENT } from "./git-server.ts";

/** Gives a test file `folderWith(files)`: a new folder in which the built `rug` runs. */
export function useFolders() {
  const root = mkdtempSync(join(tmpdir(), "rug-cli-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files = {}) =>
    new Folder(join(mkdtempSync(join(root, "case-")), "shop"), join(root, "cache"), files);
}

class Folder {
  constructor(path, cache, files) {
    this.path = path;
    this.env = { ...GIT_ENVIRONMENT, XDG_CACHE_HOME: cache, XDG_DATA_HOME: join(path, "..", "data") };
    mkdirSync(path);
    this.write(files);
  }

  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.path, path)), { recursive: true });
      writeFileSync(join(this.path, path), content);
    }
  }

  read(path) {
    return readFileSync(join(this.path, path), "utf8");
  }

  /** `output` fills as it runs. */
  start(args, { env, input = "", cwd = "." } = {}) {
    const options = { cwd: join(this.path, cwd), env: { ...this.env, ...env } };
    const child = spawn(process.execPath, [packagePath("dist/rug.js"), ...args], options);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    child.stdin.end(input);
    return { child, output };
  }

  async rug(args, options) {
    const { child, output } = this.start(args, options);
    const [code] = await once(child, "close");
    return { code, ...output };
  }
}
