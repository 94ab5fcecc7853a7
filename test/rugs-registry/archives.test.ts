import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { builtInSources } from "../../src/registry/built-in.ts";
import { useEngine } from "../support/engine.ts";
import { changedTexts } from "../support/projects.ts";

const engine = useEngine();
const sources = builtInSources();

function node(args, cwd) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

describe.each(sources.map((source) => [source.name, source]))("rug:%s", (name, source) => {
  test("passes its scenarios, which run each of its Rugs", async () => {
    const archive = await engine.load(source);
    const { scenarios } = await engine.test({ archive });

    const faults = scenarios
      .filter(({ status }) => status !== "passed")
      .map(({ name, steps }) => [name, steps.filter(({ status }) => status !== "passed")]);
    expect(faults).toEqual([]);
    const tested = scenarios.flatMap(({ rugs }) => rugs);
    // A scenario never carries a plan out. Response handlers are run through the App, in github.test.ts.
    const runnable = archive.rugs.filter(({ kind }) => kind !== "response-handler");
    expect(runnable.map((rug) => rug.name).filter((rug) => !tested.includes(rug))).toEqual([]);
  });

  test("type-checks against the SDK's typings", () => {
    const project = `rugs-registry/${name}/.atomist`;
    expect(node(["node_modules/typescript/bin/tsc", "-p", project])).toEqual({ status: 0, output: "" });
  });

  test("is named after its folder, stands alone, and has each Rug in the manual", async () => {
    const { manifest, rugs } = await engine.load(source);
    const manual = readdirSync("docs")
      .filter((page) => page.endsWith(".md"))
      .map((page) => readFileSync(`docs/${page}`, "utf8"))
      .join("\n");

    expect(manifest).toMatchObject({ group: "rug", artifact: name, dependencies: [] });
    expect(rugs.map((rug) => rug.name).filter((rug) => !manual.includes(rug))).toEqual([]);
  });
});

test("a project from NewNodeLibrary passes its own tests, with nothing installed", async () => {
  const archive = await engine.load(sources.find(({ name }) => name === "node"));
  const { changes } = await engine.generate({
    archive,
    name: "NewNodeLibrary",
    projectName: "slugs",
    parameters: {},
  });
  const folder = mkdtempSync(join(tmpdir(), "rug-library-"));
  try {
    for (const [path, text] of Object.entries(changedTexts(changes))) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    expect(node(["--test"], folder)).toEqual({ status: 0, output: expect.stringMatching(/pass 1\b/) });
  } finally {
    rmSync(folder, { recursive: true });
  }
});
