import { useFolders } from "../support/cli.ts";

const folderWith = useFolders();
const PROJECT = {
  ".atomist/reviewers/Notes.rug": `reviewer Notes
    @default "TODO" param word: ^[A-Z]+$
    @optional param token: @any
    with File when name = "bad" do fail "Unreadable"
    with File when path = "my notes.txt" with Line l when { l.content().contains(word) } do majorProblem word "Drop"
    with Project do minorProblem { "Needs a README " + (token || "") }`,
  ".atomist/editors/Drop.rug":
    'editor Drop param word: @any with File when path = "my notes.txt" do replace word ""',
  "my notes.txt": "one\nTODO two\n",
};

test("findings are printed with a command that fixes them, and set the exit code", async () => {
  const folder = folderWith(PROJECT);
  const fix = "edit local:shop:Drop word=TODO";
  expect(await folder.rug(["review", "Notes"])).toMatchObject({
    code: 1,
    stdout: `my notes.txt:2:1: major: TODO\npolish: Needs a README \n\nNotes has 2 findings: 1 major, 1 polish.\nTo fix 1 of 2:\n  rug ${fix}\n`,
  });
  await folder.rug(fix.split(" "));
  expect((await folder.rug(["review", "Notes"])).code).toBe(0);
  expect((await folder.rug(["review", "Notes", "--fail-on", "polish"])).code).toBe(1);
});

test("--json hides secrets, and --sarif gives each finding a place", async () => {
  const folder = folderWith(PROJECT);
  const json = await folder.rug(["review", "Notes", "token=hunter2", "--json", "--fail-on", "never"]);
  expect([json.code, JSON.parse(json.stdout).findings.length]).toEqual([0, 2]);
  expect(json.stdout).not.toContain("hunter2");

  const { version, runs } = JSON.parse((await folder.rug(["review", "Notes", "--sarif"])).stdout);
  expect(version).toBe("2.1.0");
  expect(runs[0].results[0]).toMatchObject({
    ruleId: runs[0].tool.driver.rules[0].id,
    level: "warning",
    locations: [
      { physicalLocation: { artifactLocation: { uri: "my%20notes.txt" }, region: { startLine: 2 } } },
    ],
  });
});

test("a review that did not finish writes no SARIF", async () => {
  const folder = folderWith({ ...PROJECT, bad: "" });
  const failed = { code: 1, stdout: "", stderr: expect.stringContaining("Notes.rug:4: Unreadable") };
  expect(await folder.rug(["review", "Notes", "--sarif"])).toMatchObject(failed);
  expect(await folder.rug(["review", "Notes", "word=x", "--sarif"])).toMatchObject({ code: 2, stdout: "" });
});
