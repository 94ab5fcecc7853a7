import { setTimeout } from "node:timers/promises";
import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { editorArchive, runEditor, useEngine } from "../../support/engine.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine({ limits: { ...DEFAULT_LIMITS, runMegabytes: 64 } });
const impatient = useEngine({ limits: { ...DEFAULT_LIMITS, runSeconds: 2 } });

const run = (body, options) => runEditor(engine, editorArchive(body, options), { "a.txt": "one\n" });
const AT_BODY = { path: ".atomist/editors/Try.ts", line: 5 };

async function expectStillWorks(someEngine) {
  const { texts } = await runEditor(someEngine, editorArchive('project.addFile("b", "2");'));
  expect(texts).toEqual({ b: "2" });
}

describe("limits", () => {
  test.each([
    ["a loop that catches everything", "for (;;) { try { for (;;) project.fileExists('a'); } catch (e) {} }"],
    [
      "a regex that the host runs",
      `project.addFile("x", "a".repeat(64)); project.regexpReplace("(a+)+b", "");`,
    ],
  ])("%s is stopped, and the next run works", async (_, body) => {
    const result = await runEditor(impatient, editorArchive(body));
    expect(result).toMatchObject({
      outcome: "failed",
      changes: [],
      reason: expect.stringContaining("RUG_RUN_SECONDS"),
    });
    await expectStillWorks(impatient);
  });

  test.each([
    ["large arrays", "const held = []; for (;;) held.push(new Array(1e6).fill(1));"],
    ["small objects", "let held = null; for (;;) held = { held, more: [1, 2, 3, 4, 5, 6, 7, 8] };"],
    [
      "files",
      `project.addFile("x", "a".repeat(2e6)); for (let i = 0; ; i++) { project.copyFile("x", "x" + i); project.findFile("x" + i).append("b"); }`,
    ],
  ])("memory eaten by %s is refused, and the next run works", async (_, body) => {
    expect(await run(body)).toMatchObject({
      outcome: "failed",
      reason: expect.stringContaining("more than 64 MB"),
    });
    await expectStillWorks(engine);
  });

  test.each([
    "const f = () => f() + 1; f();",
    "const f = () => engine.with(project, '/File()', f); f();",
    "JSON.parse('['.repeat(1e6));",
  ])("endless recursion fails alone: %s", async (body) => {
    expect(await run(body)).toMatchObject({ outcome: "failed", reason: expect.stringMatching(/stack/) });
    await expectStillWorks(engine);
  });

  test("the log is bounded", async () => {
    const { log } = await run("for (let i = 0; i < 2500; i++) console.log('line', { i });");
    expect([log[0], log.length, log.at(-1)]).toEqual(['line {"i":0}', 2001, "… and 500 more lines"]);
  });
});

describe("the boundary", () => {
  test.each([
    ["process.env.HOME", "", "has no process"],
    ['fs.readFileSync("package.json")', 'import * as fs from "fs";', 'cannot use "fs"'],
    ['require("node:child_process").execSync("true")', "", 'cannot use "node:child_process"'],
    ['project.findFile("../outside")', "", 'has ".."'],
    ['project.backingArchiveProject().findFile("../../package.json")', "", 'has ".."'],
    ['project.addFile.constructor("return process")()', "", "has no process"],
  ])("%s fails at its line", async (body, imports, reason) => {
    const result = await run(`project.addFile("x", String(${body}));`, { imports });
    expect(result).toMatchObject({
      outcome: "failed",
      reason: expect.stringContaining(reason),
      location: AT_BODY,
    });
  });

  test("only members are reachable", async () => {
    const { log } = await run(
      "console.log(project.projectFiles, project.findFile('a.txt').file, project.rootNode);",
    );
    expect(log).toEqual(["undefined undefined undefined"]);
  });

  test("nothing outlives a run", async () => {
    const archive = editorArchive("console.log(globalThis.seen); globalThis.seen = true;");
    await runEditor(engine, archive);
    expect((await runEditor(engine, archive)).log).toEqual(["undefined"]);
  });

  test("a read that fails is the caller's error, and no Rug can swallow it", async () => {
    const outage = new Error("connection reset");
    const project = { ...sourceOf({ a: "" }), read: () => Promise.reject(outage) };
    const archive = editorArchive("try { project.findFile('a').content; } catch (e) {}");
    await expect(runEditor(engine, archive, {}, { project })).rejects.toBe(outage);
  });
});

describe("errors", () => {
  test.each([
    ["throw new Error('no luck');", "no luck"],
    ["project.addFlie('a', 'b');", 'Project has no member "addFlie". Did you mean addFile'],
    ["project.fileCont();", 'Project has no member "fileCont". Did you mean fileCount'],
    ["project.addFile('a');", "Argument 2 of Project.addFile must be text, but it is undefined."],
    ["engine.with(project, '/File()', () => { throw new Error('inside'); });", "inside"],
  ])("%s is explained at its line", async (body, reason) => {
    expect(await run(body)).toMatchObject({ reason: expect.stringContaining(reason), location: AT_BODY });
  });

  test("a Rug catches its own error through a callback, and the host's by getMessage", async () => {
    const { log } = await run(`const mine = new Error("mine");
      try { engine.with(project, "/File()", () => { throw mine; }); } catch (e) { console.log(e === mine); }
      try { project.addFile(".git/x", ""); } catch (e) { console.log(e.getMessage()); }`);
    expect(log).toEqual(["true", expect.stringContaining("enters .git")]);
  });
});

test("properties can be called, as early versions of the API did", async () => {
  const { log } =
    await run(`console.log(project.name, project.name(), (project.files())[0].path().toUpperCase(),
    project.context().pathExpressionEngine() === engine, "a.name()", project?.findFile("no")?.name);`);
  expect(log).toEqual(["shop shop A.TXT true a.name() undefined"]);
});

test("a sandbox that was prepared while its worker was idle is fresh, and has its limits", async () => {
  const body = `console.log(globalThis.mark); globalThis.mark = "left"; if (project.fileExists("eat"))
    for (const held = []; ; ) held.push(new Array(1e6).fill(0));`;
  const afterIdling = async (files) => {
    await setTimeout(400);
    return runEditor(engine, editorArchive(body), files);
  };
  await run(body);
  expect((await afterIdling({})).log).toEqual(["undefined"]);
  expect(await afterIdling({ eat: "" })).toMatchObject({
    log: ["undefined"],
    reason: expect.stringContaining("RUG_RUN_MB"),
  });
  await setTimeout(400);
  await expectStillWorks(engine);
});
