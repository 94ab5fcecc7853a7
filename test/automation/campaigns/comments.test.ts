import { useApp, withPublicUrl } from "../../support/app.ts";
import { deliveryOf, payloadOf } from "../../support/github/webhooks.ts";
import { signedIn } from "../../support/web.ts";
import { countsIn, NOTES, STAMP_ARCHIVE, startOn, work } from "./support.ts";

const app = useApp(withPublicUrl);
let home;

beforeAll(() => {
  const executors = {
    ".atomist/executors/StampAll.rug": `executor StampAll
with Services s
  editWith Stamp
    onFailure do raiseIssue "The notes could not be stamped"
`,
  };
  home = app.github.addRepository({ ...STAMP_ARCHIVE, ...executors }, { name: "home" });
});

function add(name, files = NOTES, facts = {}) {
  return Object.assign(app.github.addRepository(files, { name }), facts);
}

async function steer(campaign, action) {
  await campaign.say(action);
  await work(app);
}

function tell(repository, event, values) {
  const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
  return app.send(deliveryOf(event, payloadOf(event, { ...values, ...place })));
}

test("the preview tells what would change and why not, and names nothing private", async () => {
  const [open, secret] = [add("a-open"), add("a-secret", { NOTES: "takeover\n" }, { isPrivate: true })];
  add("a-empty", {});
  add("a-archived", NOTES, { isArchived: true });
  add("a-done", { NOTES: "stamped\n" });
  add("a-theirs", NOTES, { collaborators: new Map() });
  add("a-unseen", NOTES, { collaborators: new Map(), isPrivate: true });
  const campaign = await startOn(app, home, "/rug edit Stamp password=hunter22 --repos a-*");
  const text = campaign.text();
  expect(countsIn(text)).toEqual({ "Would change": 2, "Nothing to change": 1, "Not applicable": 3 });
  expect(text).toContain("`acme/a-empty`: The repository is empty.");
  expect(text).toContain("`acme/a-archived`: The repository is archived.");
  expect(text).toContain("`acme/a-theirs`: The requester may not write");
  expect(text).toContain(" notes\n+stamped");
  expect(text).toContain(`/rug campaign confirm ${campaign.id}`);
  expect(text).not.toMatch(/a-secret|takeover|a-unseen|hunter22/);
  expect(await app.storedText()).not.toMatch(/hunter22|a-secret/);
  expect(open.branches()).toEqual(["main"]);

  home.collaborators.set("colleague", "write");
  expect(await campaign.say("confirm", { author: "colleague" })).toContain("Only `maintainer`");
  open.isPrivate = true;
  await steer(campaign, "confirm");
  expect(secret.read(secret.pulls[0].head, "NOTES")).toBe("takeover\nstamped\n");
  expect(countsIn(campaign.text())).toMatchObject({ Open: 2 });
  expect(campaign.text()).not.toMatch(/a-secret|a-open/);
});

test("what was previewed is what is pushed, on a base that has moved too, with rights checked again", async () => {
  const [moved, drifted, revoked, refusing] = ["moved", "drifted", "revoked", "refusing"].map((name) =>
    add(`b-${name}`),
  );
  const campaign = await startOn(app, home, "/rug edit Stamp --repos b-*");
  const tip = moved.commit({ README: "New\n" });
  drifted.commit({ NOTES: "other notes\n" });
  revoked.collaborators.clear();
  refusing.rejectPushes("Frozen for the release");
  await steer(campaign, "confirm");
  expect(moved.git("rev-parse", `${moved.pulls[0].head}^`)).toBe(tip);
  expect([drifted, revoked, refusing].flatMap(({ pulls }) => pulls)).toEqual([]);
  expect(campaign.text()).toContain("no longer the one that was previewed");
  expect(campaign.text()).toContain("Frozen for the release");

  revoked.collaborators.set("maintainer", "write");
  await steer(campaign, "retry");
  expect(countsIn(campaign.text())).toEqual({ Open: 2, "Would change": 1, Failed: 1 });
  expect(campaign.text()).toContain(" other notes\n+stamped");
  await steer(campaign, "confirm");
  expect([moved, drifted, revoked].map(({ pulls }) => pulls.length)).toEqual([1, 1, 1]);
});

test("it follows checks and merges, and closes what is still open", async () => {
  const [merged, failing, red] = [add("c-merged"), add("c-failing"), add("c-red")];
  const campaign = await startOn(app, home, "/rug edit Stamp --repos c-*");
  await steer(campaign, "confirm");
  const { head } = merged.pulls[0];
  Object.assign(merged.pulls[0], { state: "closed", merged: true });
  await tell(merged, "pull_request", { action: "closed", pull_request: { head: { ref: head } } });
  failing.checkRuns.push({ id: 1, name: "build", head_sha: failing.tip(head), conclusion: "failure" });
  await tell(failing, "check_suite", { action: "completed", check_suite: { head_branch: head } });
  red.statuses.set(red.tip(head), "failure");
  await work(app);
  expect(countsIn(campaign.text())).toEqual({ Merged: 1, "Checks failing": 1, Open: 1 });
  await steer(campaign, "check");
  expect(countsIn(campaign.text())).toEqual({ Merged: 1, "Checks failing": 2 });

  await steer(campaign, "close");
  expect([failing, red].map(({ pulls }) => pulls[0].state)).toEqual(["closed", "closed"]);
  expect(countsIn(campaign.text())).toEqual({ Merged: 1, Closed: 2 });
});

test("a pause holds it, and closing finds a pull request that was never recorded", async () => {
  const repository = add("d-one");
  const campaign = await startOn(app, home, "/rug edit Stamp --repos d-*");
  await app.ask(home, `/rug campaign confirm ${campaign.id}\n/rug campaign pause ${campaign.id}`, {
    on: campaign.issue,
  });
  await work(app);
  expect(campaign.text()).toContain("Paused.");
  expect(repository.pulls).toEqual([]);

  app.github.fail("checks/create", { times: 5 });
  await steer(campaign, "resume");
  expect(countsIn(campaign.text())).toEqual({ Failed: 1 });
  await steer(campaign, "close");
  expect(repository.pulls.map(({ state }) => state)).toEqual(["closed"]);
});

test("a preview warns of a binary file, and closing still counts what had failed", async () => {
  const editor = `import { Editor } from "@atomist/rug/operations/Decorators";
    @Editor("Plant", "adds a program")
    export class Plant { edit(project) { project.findFile("NOTES").path; project.addFile("run.sh", "true\\n\\0"); } }`;
  const own = add("planter", { ...NOTES, ".atomist/editors/Plant.ts": editor });
  const warning = "The diff cannot show the content of 1 binary file";
  expect(await app.ask(own, "/rug edit Plant --preview")).toMatch(new RegExp(`${warning}.* with \`run.sh\``));

  const planted = add("p-good");
  add("p-bad", { README: "" });
  const campaign = await startOn(app, own, "/rug edit Plant --repos p-*");
  expect(campaign.text()).toContain(warning);
  const page = await (await signedIn(app, "maintainer")).open(`/campaigns/${campaign.id}/${planted.id}`);
  expect(page.text).toContain(warning);
  expect(countsIn(campaign.text())).toEqual({ Failed: 1, "Would change": 1 });
  await steer(campaign, "close");
  expect(countsIn(campaign.text())).toEqual({ Withdrawn: 2 });
});

test("an executor edits, or raises its issue, and only where topic and language fit", async () => {
  const facts = { topics: ["stamps"], language: "Java" };
  const [good, broken] = [add("e-good", NOTES, facts), add("e-broken", { NOTES: "broken\n" }, facts)];
  add("e-other", NOTES, { topics: ["stamps"] });
  const campaign = await startOn(app, home, "/rug edit StampAll --repos topic:stamps,language:java");
  expect(campaign.text()).toContain('`acme/e-broken`: Raises "The notes could not be stamped".');
  expect(broken.issues).toEqual([]);
  app.github.fail("issues/create", { afterEffect: true });
  await steer(campaign, "confirm");
  expect(good.read(good.pulls[0].head, "NOTES")).toBe("notes\nstamped\n");
  expect(broken.issues.map(({ title }) => title)).toEqual(["The notes could not be stamped"]);
  expect(countsIn(campaign.text())).toEqual({ Open: 1, "Issues raised": 1 });
});

test("a listing that fails is told, and can be retried", async () => {
  app.github.fail("apps/list-repos-accessible-to-installation", { times: 10 });
  const campaign = await startOn(app, home, "/rug edit Stamp --repos nothing");
  expect(campaign.text()).toContain("GitHub would not list");
  await steer(campaign, "retry");
  expect(campaign.text()).toContain("The selector finds no repository.");
});

test.each([
  ["edit Stamp word=NO --repos *", "word must be a word"],
  ["edit Stamp --repos other/*", "stays within one owner"],
  ["edit Stump --repos *", "no Rug named `Stump`"],
  ["campaign pause 0123", "no such campaign"],
  ["campaign", "Name an action"],
])("/rug %s is refused", async (command, reply) => {
  expect(await app.ask(home, `/rug ${command}`)).toContain(reply);
});
