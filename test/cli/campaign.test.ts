import { NOTES, STAMP_ARCHIVE } from "../automation/campaigns/support.ts";
import { useFolders } from "../support/cli.ts";
import { startGitHub } from "../support/github/github.ts";

const folderWith = useFolders();
let github;

beforeAll(async () => {
  github = await startGitHub();
});
afterEach(() => expect(github.violations).toEqual([]));
afterAll(() => github.close());

function stamp(args, input) {
  const env = { ...github.hostEnvironment, GITHUB_TOKEN: github.issueToken("ghp", { login: "maintainer" }) };
  return folderWith(STAMP_ARCHIVE).rug(["edit", "Stamp", ...args], { env, input });
}

test("--repos previews, asks, and opens pull requests in spite of a failure", async () => {
  const good = github.addRepository(NOTES, { name: "a-good" });
  github.addRepository({ NOTES: "broken\n" }, { name: "a-broken" });
  github.addRepository(undefined, { name: "a-empty" });
  const unanswered = await stamp(["--repos", "acme/a-*"]);
  expect(unanswered.stdout).toMatch(/^# acme\/a-good\n.* notes\n\+stamped\n/s);
  expect(unanswered.stderr).toContain("acme/a-empty: Not applicable. The repository is empty.");
  expect(unanswered.stderr).toContain("Go ahead in 1 repository? [y/N] \nNothing was pushed.");
  expect(good.branches()).toEqual(["main"]);

  const agreed = await stamp(["--repos", "acme/a-*"], "y\n");
  expect(agreed.stderr).toContain(`[1/1] acme/a-good: Open. ${good.pulls[0].html_url}`);
  expect(agreed.stdout).toContain("Failed: 1. Open: 1. Not applicable: 1.");
  expect(agreed.code).toBe(1);

  const again = await stamp(["--repos", "acme/a-good", "--yes", "--json"]);
  expect(JSON.parse(again.stdout).repositories).toMatchObject([
    { state: "open", pullRequest: { number: 1 } },
  ]);
  expect([again.code, good.pulls.length]).toEqual([0, 1]);
});

test("--dry-run pushes nothing, even with --yes", async () => {
  const repository = github.addRepository(NOTES, { name: "b-one" });
  const { code, stdout } = await stamp(["--repos", "acme/b-*", "--yes", "-d"]);
  expect([code, repository.branches()]).toEqual([0, ["main"]]);
  expect(stdout).toContain("Would change: 1.");
});

test.each([
  [["--repos", "a-*"], "Name the owner"],
  [["word=NO", "--repos", "acme/*"], "word must be a word"],
])("%j is wrong usage", async (args, message) => {
  expect(await stamp(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
