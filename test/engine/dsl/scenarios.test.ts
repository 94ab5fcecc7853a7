import { useEngine } from "../../support/engine.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const RT = ".atomist/tests/Sign.rt";
const ARCHIVE = {
  ".atomist/editors/Sign.rug": `editor Sign precondition HasFiles param by: ^[a-z]+$
    with File when name = "locked" do fail "Locked"
    with File when name = "buggy" do eval { nothing.here }
    with File when not contains by do append by
    predicate HasFiles with File`,
  ".atomist/editors/New.rug": 'generator New with Project do addFile "name" project_name',
  ".atomist/tests/targets/app/index.js": 'require("not-installed");',
  "model.txt": "model ",
};

async function scenariosOf(text) {
  const archive = await engine.load(sourceOf({ ...ARCHIVE, [RT]: text }));
  return (await engine.test({ archive })).scenarios;
}

test("sources add up, and each check is a step of the report", async () => {
  const [scenario] = await scenariosOf(`scenario files get signed
let by = "ada"
given
  docs/a.txt = "hello "
  copy.txt from model.txt
  files under ".atomist/tests/targets"
when
  Sign
then
  fileCount = 3 # and no more
  and { result.fileHasContent("copy.txt", "model " + by) }
  and noFileContains "hello"
  and anyFileContains "app/" by
  and fileCount`);

  expect(scenario).toMatchObject({
    feature: "Sign",
    name: "files get signed",
    status: "failed",
    rugs: ["Sign"],
  });
  expect(
    scenario.steps.map(
      ({ location, keyword, text, status }) => `${location.line} ${keyword} ${text}: ${status}`,
    ),
  ).toEqual([
    "4 Given a file docs/a.txt: passed",
    "5 Given copy.txt from model.txt: passed",
    '6 Given files under ".atomist/tests/targets": passed',
    "8 When Sign: passed",
    "10 Then fileCount = 3: passed",
    '11 And { result.fileHasContent("copy.txt", "model " + by) }: passed',
    '12 And noFileContains "hello": failed',
    '13 And anyFileContains "app/" by: passed',
    "14 And fileCount: failed",
  ]);
});

test("each ending passes only for its own outcome", async () => {
  const endings = [
    "NoChange",
    "NotApplicable",
    "ShouldFail",
    "MissingParameters",
    "InvalidParameters",
    "true",
  ];
  const passing = {
    'a = "" Sign by = "x"': ["true"],
    'a = "x" Sign by = "x"': ["NoChange"],
    'Empty Sign by = "x"': ["NoChange", "NotApplicable"],
    'locked = "" Sign by = "x"': ["ShouldFail"],
    'buggy = "" Sign by = "x"': [],
    'a = "" Sign': ["MissingParameters"],
    'a = "" Sign by = "X"': ["InvalidParameters"],
    'a = "" Sign by = "x" when Sign by = "x"': ["NoChange"],
    'a = "" Sing': [],
    "files under nowhere Sign": [],
  };
  const cases = Object.keys(passing).flatMap((given) =>
    endings.map((ending) => `given ${given} then ${ending}`),
  );
  const scenarios = await scenariosOf(cases.map((text) => `scenario ${text}\n${text}\n`).join(""));
  expect(scenarios.filter(({ status }) => status === "passed").map(({ name }) => name)).toEqual(
    Object.entries(passing).flatMap(([given, passed]) =>
      passed.map((ending) => `given ${given} then ${ending}`),
    ),
  );
});

test("a generator's project is named after the scenario", async () => {
  const [{ status }] = await scenariosOf(
    'scenario shop\ngiven Empty when New then fileHasContent "name" "shop" and fileExists "model.txt"',
  );
  expect(status).toBe("passed");
});

test("a check that throws points at its line, and debug lists the files", async () => {
  const [{ steps, log }] = await scenariosOf(
    'scenario s\ndebug = true given a = "" Sign by = "x" then\n  fileExsts "a"',
  );
  expect(steps.at(-1).message).toMatch(
    /^\.atomist\/tests\/Sign\.rt:3: .*Did you mean fileExists.*\n {2}fileExsts "a"\n {2}\^$/,
  );
  expect(log).toEqual(["Input:\na\nOutput:\na"]);
});

test("a broken file is refused with its line", async () => {
  await expect(scenariosOf("scenario s\ngiven Empty\nwhen Sign\nthan NoChange")).rejects.toThrow(
    `${RT}:4: Expected`,
  );
});
