import { useApp, withPublicUrl } from "../support/app.ts";
import { GREETING_EDITOR, GREETING_PROJECT } from "../support/greeting-archive.ts";
import { Visitor } from "../support/visitor.ts";
import { followRun, linkOf, publish, signedIn } from "../support/web.ts";

const app = useApp(withPublicUrl);
const RUG = "/run/acme/rugs/AddGreeting";
const MARKUP = `<b id="x">&'`;
let maintainer;

const shop = (options) => app.github.addRepository({ "README.md": "# Shop\n" }, options);
const formFor = (repository, rug = RUG) => `${rug}/form?repository=${repository.fullName}`;

function archive(artifact, version, editor = GREETING_EDITOR) {
  return {
    ...GREETING_PROJECT,
    ".atomist/manifest.yml": `group: acme\nartifact: ${artifact}\nversion: ${version}\n`,
    ".atomist/editors/AddGreeting.ts": editor,
  };
}

async function preview(repository, fields = { "p.name": "world" }, rug = RUG) {
  return maintainer.press(await maintainer.open(formFor(repository, rug)), "Preview", fields);
}

const confirm = async (page) => followRun(maintainer, await maintainer.press(page, "Open the pull request"));

beforeAll(async () => {
  await publish(app, archive("rugs", "1.2.0"));
  await publish(app, archive("secret", "1.0.0"), { isPrivate: true });
  maintainer = await signedIn(app, "maintainer");
});
beforeEach(() => app.clock.advance(5 * 60_000));

test("a preview changes nothing, and a click, even a double one, opens one pull request with that diff", async () => {
  const repository = shop();
  const page = await preview(repository, { "p.name": "world", "p.password": "open sesame" });
  expect(page.text).toContain("+Hello, world");
  expect(page.text).toContain("is published by acme. Read the diff");
  expect(repository.branches()).toEqual(["main"]);

  const run = await confirm(page);
  expect((await confirm(page)).url.href).toBe(run.url.href);
  const [pull, ...others] = repository.pulls;
  expect(others).toEqual([]);
  expect(repository.read(pull.head, "README.md")).toBe("# Shop\nHello, world\n");
  expect(pull.body).toContain(`(${run.url})`);
  expect(linkOf(run, "View the pull request")).toBe(pull.html_url);
  expect(run.text).toContain("1 of the archive's 1 scenario passed");
  expect(run.html + pull.body + JSON.stringify(app.logLines)).not.toContain("sesame");
});

test("a Rug that writes the time and a random number pushes those of its preview", async () => {
  const stamp =
    'project.addFile(Date.now() + ".sql", new Date().toISOString() + Math.min(...Array.from({ length: 50 }, Math.random)).toFixed(15)); $&';
  await publish(app, archive("stamped", "1.0.0", GREETING_EDITOR.replace("project.describeChange", stamp)));
  const repository = shop();
  const look = () => preview(repository, undefined, "/run/acme/stamped/AddGreeting");
  const written = (page) => /(\d+\.sql).*?\+(\d{4}-\S+Z0\.\d+)/.exec(page.text).slice(1);
  const page = await look();
  const [path, content] = written(page);
  expect(written(await look())).not.toContain(content);
  await confirm(page);
  expect(repository.read(repository.pulls[0].head, path)).toBe(content);
});

test("a base that has moved gives a new preview, and no push", async () => {
  const repository = shop();
  const page = await preview(repository);
  repository.commit({ "README.md": "# Store\n" });
  const again = await maintainer.press(page, "Open the pull request");
  expect(again.text).toMatch(/The base branch has moved.*# Store/);
  expect(repository.branches()).toEqual(["main"]);
  await confirm(again);
  expect(repository.read(repository.pulls[0].head, "README.md")).toBe("# Store\nHello, world\n");
});

test("a base that moves while the job waits stops it too", async () => {
  const repository = shop();
  const page = await preview(repository);
  const { jobs } = app.running.services.store;
  const add = jobs.add;
  jobs.add = (job) => {
    jobs.add = add;
    repository.commit({ "NEWS.md": "News\n" });
    return jobs.add(job);
  };
  const run = await confirm(page);
  expect(run.text).toContain("no longer the one that was previewed");
  expect(repository.branches()).toEqual(["main"]);
  expect((await maintainer.open(linkOf(run, "Preview again"))).html).toContain('value="world"');
});

test("a run that GitHub keeps failing says so in the end", async () => {
  const page = await preview(shop());
  app.github.fail("pulls/create", { times: 5 });
  expect((await confirm(page)).text).toContain("could not finish");
});

test.each([
  [{ "p.name": "" }, "field-p.name-error", "name is required"],
  [{ "p.name": "you!" }, "field-p.name-error", "text without an exclamation mark"],
  [{ "p.name": "world", base: "nope" }, "field-base-error", "has no branch"],
])("%j is refused beside its field", async (fields, id, message) => {
  const page = await preview(shop(), fields);
  expect(page.status).toBe(422);
  expect(page.html).toMatch(new RegExp(`id="${id}">.*${message}`));
  expect(page.html).toContain(`value="${fields["p.name"]}"`);
});

test("a run without a change says why, above the form", async () => {
  const repository = app.github.addRepository({ "README.md": "Hello\n" });
  expect((await preview(repository)).text).toContain("There is nothing to change");
  repository.commit({ "README.md": null, LICENSE: "MIT\n" });
  expect((await preview(repository)).text).toContain("AddGreeting failed at .atomist/editors/AddGreeting.ts");
});

test("a pinned, prefilled button keeps its version and its values when a newer one is published", async () => {
  await publish(app, archive("pinned", "1.0.0"));
  await publish(app, archive("pinned", "2.0.0", GREETING_EDITOR.replace('"\\n"', '", again\\n"')));
  const repository = shop({ name: "pinned" });
  const diffFrom = async (button) => {
    const list = await maintainer.open(linkOf(await maintainer.open(button), "Choose a repository"));
    return (await maintainer.press(await maintainer.open(linkOf(list, repository.fullName)), "Preview")).text;
  };
  expect(await diffFrom("/run/acme/pinned/AddGreeting?version=1.0.0&p.NAME=you")).toMatch(/\+Hello, you\s*$/);
  expect(await diffFrom("/run/acme/pinned/AddGreeting?p.name=you")).toContain("+Hello, you, again");
});

test("the search covers every page of GitHub's list, and only what can be written to", async () => {
  const first = shop({ owner: "large", name: "repo-0" });
  const model = first.seenBy("maintainer");
  for (let index = 1; index < 230; index += 1) {
    const name = `repo-${index}`;
    const json = {
      ...model,
      name,
      archived: index === 221,
      permissions: { ...model.permissions, push: index !== 222 },
    };
    const { collaborators, installationId } = first;
    app.github.repositories.set(`large/${name}`, {
      owner: "large",
      collaborators,
      installationId,
      seenBy: () => json,
    });
  }
  const found = async (query) =>
    (await maintainer.open(`${RUG}/repositories?${query}`)).text.match(/large\/repo-\d+/g);
  expect(await found("q=REPO-229")).toEqual(["large/repo-229"]);
  expect(await found(`q=${first.url}/pulls`)).toEqual(["large/repo-0"]);
  expect([await found("q=repo-221"), await found("q=repo-222")]).toEqual([null, null]);
  expect(await found("q=large&page=12")).toHaveLength(8);
  app.github.accounts.delete("large");
});

test("a reader, a stranger and a form from elsewhere run nothing", async () => {
  const [open, closed] = [shop(), shop()];
  closed.isPrivate = true;
  const reader = await signedIn(app, "visitor");
  const csrf = /name="csrf" value="(.*?)"/.exec((await reader.open("/")).html)[1];
  const post = async (visitor, repository, token) =>
    (await visitor.request(formFor(repository), { csrf: token, "p.name": "world" })).status;
  expect([await post(reader, open, csrf), await post(reader, closed, csrf)]).toEqual([403, 404]);
  expect(await post(new Visitor(app), open, csrf)).toBe(303);
  expect([await post(maintainer, open, csrf), await post(maintainer, open, "")]).toEqual([403, 403]);
  expect(open.gitRequests + closed.gitRequests).toBe(0);
});

test("runs are shown only to those who can read the repository now", async () => {
  const repository = shop();
  repository.isPrivate = true;
  const reply = await app.ask(repository, "/rug edit acme:rugs:AddGreeting name=world");
  const url = /\[Details of this run\]\((.*?)\)/.exec(reply)[1];
  const outsider = await signedIn(app, "visitor");
  const sees = async (visitor) => [
    (await visitor.request(url)).status,
    (await visitor.request(`/runs?repository=${repository.fullName}`)).status,
    (await visitor.request("/runs")).text.includes(repository.fullName),
  ];
  expect(await sees(maintainer)).toEqual([200, 200, true]);
  expect(await sees(outsider)).toEqual([404, 404, false]);
  expect(await sees(new Visitor(app))).toEqual([303, 303, false]);
  repository.id += 100_000;
  expect((await maintainer.request(url)).status).toBe(404);
});

test("a private archive is seen and run only within its owner", async () => {
  const secret = "/run/acme/secret/AddGreeting";
  const theirs = shop({ owner: "other" });
  theirs.collaborators.set("rival", "write");
  const sees = async (visitor) => [
    (await visitor.open("/?q=AddGreeting")).text.includes("acme:secret"),
    (await visitor.open(secret)).status,
    (await visitor.open(`${secret}/source?path=README.md`)).status,
  ];
  shop().isPrivate = true;
  expect(await sees(maintainer)).toEqual([true, 200, 200]);
  expect(await sees(await signedIn(app, "rival"))).toEqual([false, 404, 404]);
  expect(await sees(new Visitor(app))).toEqual([false, 404, 404]);
  expect((await preview(theirs, undefined, secret)).text).toContain("runs only in its owner's repositories");
});

test("what authors and visitors write stays text", async () => {
  const quoted = JSON.stringify(MARKUP);
  const editor = GREETING_EDITOR.replace(/"adds a greeting[^"]*"|"Whom to greet"/g, quoted).replace(
    "project.describeChange",
    `console.log(${quoted}); project.addFile(${quoted}, "a\\u202eb"); $&`,
  );
  await publish(app, archive("markup", "1.0.0", editor));
  const rug = "/run/acme/markup/AddGreeting";
  const shown = await preview(shop(), { "p.name": MARKUP }, rug);
  expect(shown.text).toContain("a‹U+202E›b");
  const query = new URLSearchParams({ q: MARKUP, tag: MARKUP, "p.name": MARKUP });
  const paths = [
    "/?q=markup",
    `/?${query}`,
    `${rug}?${query}`,
    `${rug}/repositories?${query}`,
    `${rug}/source?path=.atomist/editors/AddGreeting.ts`,
  ];
  const pages = [
    shown,
    await confirm(shown),
    ...(await Promise.all(paths.map((path) => maintainer.open(path)))),
  ];
  for (const { html, headers } of pages) {
    expect(html).toContain("&lt;b id=");
    expect(html).not.toMatch(/<b id|<script|style=/);
    expect(headers.get("content-security-policy")).toContain("default-src 'none'");
  }
  const badge = await maintainer.open(`/badge/a/b/${encodeURIComponent(`Add${MARKUP}`)}.svg`);
  expect((await maintainer.open("/badge/a/b/WhatDidIDo.svg")).html).toContain(">What Did I Do</text>");
  expect(badge.html).toContain(">Add b id x</text>");
  expect(badge.headers.get("cross-origin-resource-policy")).toBe("cross-origin");
});

test("previews are limited in size and in number", async () => {
  const repository = shop();
  const form = await maintainer.open(formFor(repository));
  expect((await maintainer.press(form, "Preview", { "p.name": "x".repeat(300_000) })).status).toBe(413);
  const { rateLimits } = app.running.services.store;
  const key = `preview/${app.github.user("maintainer").id}`;
  for (let count = 0; count < 29; count += 1) await rateLimits.take(key, 30, 300_000);
  expect((await preview(repository)).status).toBe(200);
  const refused = await preview(repository);
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "300"]);
  app.clock.advance(300_000);
  expect((await preview(repository)).status).toBe(200);
});
