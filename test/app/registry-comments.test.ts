import { useApp } from "../support/app.ts";
import { deliveryOf, payloadOf } from "../support/github/webhooks.ts";
import { GREETING_EDITOR } from "../support/greeting-archive.ts";
import { greetingArchive, publish } from "../support/registry.ts";

const app = useApp({ RUG_PUBLIC_URL: "https://rug.example.com" });
const shop = (config, options) =>
  app.github.addRepository(
    { "README.md": "# Shop\n", ...(config && { ".github/rug.yml": config }) },
    options,
  );
const offeredCommand = (reply) => /^\/rug edit .*$/m.exec(reply)?.[0];
const proposedReadme = (repository) => repository.read(repository.pulls.at(-1).head, "README.md");

test("an archive is published, found, previewed and run elsewhere, whatever is published later", async () => {
  const library = app.github.addRepository(greetingArchive("atomist-rugs:hello@1.0.0"), { owner: "library" });
  expect(await app.ask(library, "/rug publish", { author: "visitor" })).toContain("needs write permission");
  const published = await app.ask(library, "/rug publish");
  expect(published).toContain(
    "Published `library:hello@1.0.0`. 1 scenario passed. Anyone can see and run it.",
  );
  expect(published).toContain("(https://rug.example.com/run/library/hello/AddGreeting)");

  const repository = shop();
  expect(await app.ask(repository, "/rug search greeting --kind editor")).toContain(
    "| `library:hello:AddGreeting` | 1.0.0 |",
  );
  expect(await app.ask(repository, "/rug edit AddGreeting name=world")).toContain("There is no Rug named");
  const preview = await app.ask(repository, "/rug edit library:hello:AddGreeting name=world");
  expect(preview).toContain("+Hello, world\n");
  const confirm = offeredCommand(preview);

  await publish(app, "library:hello@1.1.0", { mark: "?" });
  expect(await app.ask(repository, confirm.replace("@1.0.0", ""))).toContain(
    "no longer the one that was previewed",
  );
  repository.commit({ "other.txt": "" });
  const again = await app.ask(repository, confirm);
  expect(again).toContain("no longer the one that was previewed");
  expect(repository.branches()).toEqual(["main"]);
  expect(await app.ask(repository, offeredCommand(again))).toContain("Opened");
  expect(proposedReadme(repository)).toBe("# Shop\nHello, world\n");
});

test("a stranger's diff that a comment cannot show in full cannot be confirmed", async () => {
  await publish(app, "wordy:rugs@1.0.0", { mark: "x".repeat(2000) });
  const reply = await app.ask(shop(), "/rug edit wordy:rugs:AddGreeting name=world");
  expect(reply).toContain("too long to show in full");
  expect(offeredCommand(reply)).toBeUndefined();
});

test("the configuration trusts a range, and sets labels, reviewers and draft over the owner's defaults", async () => {
  await publish(app, "friend:rugs@1.0.0");
  await publish(app, "friend:rugs@2.0.0", { mark: "?" });
  const defaults =
    "archives: [friend:rugs]\nlabels: [chore]\nreviewers: [maintainer, org/core]\ndraft: true\n";
  shop(defaults, { owner: "org", name: ".github" });
  const repository = shop("archives: ['friend:rugs@^1', 'friend:typo']\nlabels: [rug]\n", { owner: "org" });
  await app.ask(repository, "/rug edit AddGreeting name=world");
  expect(proposedReadme(repository)).toBe("# Shop\nHello, world\n");
  expect(repository.pulls[0]).toMatchObject({
    draft: true,
    labels: [{ name: "rug" }],
    requested_reviewers: [{ login: "maintainer" }],
    requested_teams: [{ slug: "core" }],
  });
  expect(await app.ask(repository, "/rug edit friend:rugs:AddGreeting@2 name=world")).toContain("--confirm");
  expect(await app.ask(repository, "/rug help")).toContain("cannot be found: `friend:typo`");

  const next = shop(undefined, { owner: "org" });
  app.github.calls.length = 0;
  await app.ask(next, "/rug edit AddGreeting name=world");
  expect(next.pulls[0].labels).toEqual([{ name: "chore" }]);
  expect(app.github.calls.filter(({ operation }) => operation !== "git/get-tree")).toHaveLength(9);
});

test("labels survive a failed attempt, and a refused reviewer is reported", async () => {
  const config = { ".github/rug.yml": "labels: [rug]\nreviewers: [visitor]\n" };
  const repository = app.github.addRepository(greetingArchive("acme:rugs@1.0.0", { files: config }));
  app.github.fail("issues/add-labels");
  expect(await app.ask(repository, "/rug edit AddGreeting name=world")).toContain(
    "GitHub refused the reviewers",
  );
  expect(repository.pulls).toMatchObject([{ labels: [{ name: "rug" }] }]);
});

test("a broken configuration is explained, and nothing is pushed", async () => {
  const repository = shop("draft: true\nlabel: [rug]\n");
  expect(await app.ask(repository, "/rug edit rug:project:AddLicense")).toContain(
    '.github/rug.yml:2: There is no setting "label". Did you mean labels?',
  );
  expect(repository.branches()).toEqual(["main"]);
});

test("a private archive serves its owner alone, and is never listed in public", async () => {
  const config = "archives: [closed:rugs]\n";
  const [open, foreign] = [shop(config, { owner: "closed" }), shop(config, { owner: "rival" })];
  const probes = async () => [
    await app.ask(foreign, "/rug edit closed:rugs:AddGreeting name=world"),
    await app.ask(open, "/rug describe closed:rugs:AddGreeting", { author: "visitor" }),
    await app.ask(open, "/rug search closed:"),
  ];
  const before = await probes();
  const source = app.github.addRepository(greetingArchive("closed:rugs@1.0.0"), { owner: "closed" });
  source.isPrivate = true;
  expect(await app.ask(source, "/rug publish\n/rug search closed:")).toMatch(
    /Only its owner.*---.*closed:rugs:AddGreeting/s,
  );
  expect(await probes()).toEqual(before);
  expect(await app.ask(open, "/rug help\n/rug edit AddGreting")).not.toContain("AddGreeting");
  expect(await app.ask(open, "/rug edit AddGreeting name=world")).toContain("Opened");
  expect(await app.ask(foreign, "/rug publish --withdraw closed:rugs@1.0.0")).toContain(
    "does not belong to rival",
  );
});

describe("a version tag", () => {
  async function pushTag(files, tag) {
    const repository = app.github.addRepository(files, { owner: "tagger" });
    const values = {
      ref: `refs/tags/${tag}`,
      head_commit: { id: repository.tip() },
      repository: repository.toJSON(),
      installation: { id: repository.installationId },
    };
    const delivery = deliveryOf("push", payloadOf("push", values));
    await app.send(delivery);
    await app.finished({ id: `${delivery.id}.tag` });
    return repository.checkRuns.map(({ conclusion, output }) => `${conclusion}: ${output.summary}`);
  }

  test("publishes under its own number, or says why not", async () => {
    expect(await pushTag(greetingArchive("tagger:rugs@0.0.1"), "v1.2.0")).toEqual([
      expect.stringContaining("success: Published `tagger:rugs@1.2.0`"),
    ]);
    const files = { ".atomist/editors/AddGreeting.ts": GREETING_EDITOR.replace("Hello, ", "Bye, ") };
    expect(await pushTag(greetingArchive("tagger:rugs@0.0.1", { files }), "1.3.0")).toEqual([
      expect.stringMatching(/^failure: .*the README greets/s),
    ]);
  });

  test.each([
    ["no archive", { "README.md": "" }],
    ["no manifest", { ".atomist/editors/AddGreeting.ts": GREETING_EDITOR }],
    [
      "publishTags off",
      greetingArchive("tagger:off@1.0.0", { files: { ".github/rug.yml": "publishTags: false" } }),
    ],
  ])("is left alone with %s", async (_, files) => {
    expect(await pushTag(files, "v1.0.0")).toEqual([]);
  });
});
