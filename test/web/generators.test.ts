import { useApp, visibleText, withPublicUrl } from "../support/app.ts";
import { until } from "../support/until.ts";
import { Visitor } from "../support/visitor.ts";
import { followRun, linkOf, publish, SITE_ARCHIVE, signedIn } from "../support/web.ts";

const app = useApp(withPublicUrl);
const FORM = "/run/acme/rugs/NewSite/form";
const FILES = [".atomist.yml", ".gitattributes", "README.md", "site/index.html"];
let maintainer, home;

const hosted = (name) => app.github.repositories.get(name);
const preview = async (fields, path = FORM) =>
  maintainer.press(await maintainer.open(path), "Preview", { owner: "acme", ...fields });
const confirm = async (page, label = "Create the repository") =>
  followRun(maintainer, await maintainer.press(page, label));

/** A repository that trusts the generator, under an owner of its own. */
function homeIn(owner, files = {}) {
  return app.github.addRepository({ ".github/rug.yml": "archives: [acme:rugs]\n", ...files }, { owner });
}

beforeAll(async () => {
  await publish(app, SITE_ARCHIVE);
  home = homeIn("acme");
  app.github.account("acme").members.set("maintainer", "member");
  app.github.account("maintainer").isOrganization = false;
  maintainer = await signedIn(app, "maintainer");
});
beforeEach(() => app.clock.advance(5 * 60_000));

describe("on the web", () => {
  test.each([
    ["acme", "private"],
    ["maintainer", "public"],
  ])("a repository in %s starts, %s, with the previewed files", async (owner, visibility) => {
    const page = await preview({ owner, visibility, name: " site ", "p.title": "Welcome" });
    expect(page.text).toContain("+<h1>Welcome</h1>");
    expect(hosted(`${owner}/site`)).toBeUndefined();
    const run = await confirm(page);
    const repository = hosted(`${owner}/site`);
    expect(linkOf(run, "View the repository")).toBe(repository.url);
    expect(repository.paths()).toEqual(FILES);
    expect(repository.git("log", "--format=%s")).toBe("New Site: site (title=Welcome)");
    expect([repository.isPrivate, repository.fsck()]).toEqual([visibility === "private", ""]);
    expect((await preview({ owner, visibility, name: "site", "p.title": "Welcome" })).text).toContain(
      "exists already",
    );
  });

  test.each([
    [() => ({ name: home.name }), "name", "exists already"],
    [() => ({ name: app.github.addRepository().name, visibility: "public" }), "name", "exists already"],
    [() => ({ name: "my site" }), "name", "letters, digits"],
    [() => ({ name: "" }), "name", "Name the project"],
    [() => ({ name: "x", "p.title": "Hi!" }), "p.title", "calm text"],
    [() => ({ name: "x", owner: homeIn("not-mine").owner }), "owner", "may not create"],
  ])("%s is refused beside its field", async (fields, field, message) => {
    expect((await preview(fields())).html).toMatch(new RegExp(`id="field-${field}-error">.*${message}`));
  });

  test("a name that is taken out of the visitor's sight leaves that repository alone", async () => {
    const hidden = app.github.addRepository();
    Object.assign(hidden, { isPrivate: true, collaborators: new Map() });
    expect((await confirm(await preview({ name: hidden.name }))).text).toContain("exists already");
    expect(hidden.branches()).toEqual([]);
  });

  test("a creation whose answer was lost is finished by the next attempt", async () => {
    const page = await preview({ name: "lost" });
    app.github.fail("repos/create-in-org", { afterEffect: true });
    expect((await confirm(page)).text).toContain("has its first commit");
    expect(hosted("acme/lost").paths()).toEqual(FILES);
  });

  test("a creation that stopped before its push is finished by asking again", async () => {
    const page = await preview({ name: "half" });
    app.github.fail("repos/create-in-org", { afterEffect: true });
    const { url } = await maintainer.press(page, "Create the repository");
    await until(async () => (await maintainer.open(url)).text.includes("will try again"));
    expect((await (await signedIn(app, "visitor")).open(url)).status).toBe(404);
    app.github.fail("repos/get", { times: 8 });
    expect((await followRun(maintainer, { url })).text).toContain("could not finish");
    expect(hosted("acme/half").branches()).toEqual([]);
    await confirm(await preview({ name: "half" }));
    expect(hosted("acme/half").paths()).toEqual(FILES);
  });

  test("an attempt that stopped after its push is not taken for a name clash", async () => {
    const page = await preview({ name: "pushed" });
    const { runs } = app.running.services.store;
    runs.finish = (id) => {
      delete runs.finish;
      return runs
        .finish(id, { outcome: "interrupted", log: [] })
        .then(() => Promise.reject(new Error("Cut off")));
    };
    expect((await confirm(page)).text).toContain("has its first commit");
    expect(hosted("acme/pushed").git("rev-list", "--count", "HEAD")).toBe("1");
  });

  test("a project goes into a folder as a pull request, and overwrites nothing", async () => {
    const repository = homeIn("acme", {
      "README.md": "# Ours\n",
      "a/Site/index.html": "Ours\n",
      b: "A file\n",
    });
    const into = (folder) => preview({ folder }, `${FORM}?repository=${repository.fullName}`);
    expect((await into("a")).text).toContain("would overwrite a/Site/index.html.");
    expect((await into("b/c")).text).toContain("would overwrite b.");
    expect((await into("../up")).html).toContain('id="field-folder-error"');
    expect((await into(".git")).text).toContain("enters .git");
    await confirm(await into("/apps/web/"), "Open the pull request");
    await confirm(await into(""), "Open the pull request");
    const [nested, root] = repository.pulls.map(({ head }) =>
      repository.git("diff", "--name-status", "main", head),
    );
    expect(nested).toBe(FILES.map((path) => `A\tapps/web/${path}`).join("\n"));
    expect(root).toBe("A\t.atomist.yml\nA\t.gitattributes\nA\tsite/index.html");
    expect(repository.pulls[1].body).toContain("Kept the existing `README.md`");
  });

  test("without the Administration permission, an empty repository can still be filled", async () => {
    const empty = app.github.addRepository(undefined, { owner: "careful" });
    empty.collaborators.set("author", "write");
    delete app.github.account("careful").permissions.administration;
    const author = await signedIn(app, "author");
    const list = await author.open(linkOf(await author.open(FORM), "Choose a repository"));
    const page = await author.press(await author.open(linkOf(list, empty.fullName)), "Preview");
    await followRun(author, await author.press(page, "Push the first commit"));
    expect(empty.paths()).toEqual(FILES);
  });
});

describe("/rug generate", () => {
  function organisation(name, role) {
    const repository = homeIn(name);
    repository.collaborators.set(`${name}-user`, "write");
    if (role) app.github.account(name).members.set(`${name}-user`, role);
    return {
      repository,
      ask: (line, on) => app.ask(repository, `/rug generate ${line}`, { author: `${name}-user`, on }),
    };
  }

  test("an organisation's owner needs no sign-in, and administers the new repository", async () => {
    const { ask } = organisation("owned", "admin");
    expect(await ask("NewSite docs --public --preview")).toContain("/rug generate NewSite docs --public\n");
    expect(hosted("owned/docs")).toBeUndefined();
    expect(await ask("NewSite docs title=Docs")).toContain("is ready. Its first commit has 4 files");
    expect(hosted("owned/docs").read("main", "site/index.html")).toBe("<h1>Docs</h1>\n");
    expect(hosted("owned/docs").permissionOf("owned-user")).toBe("admin");
    expect(await ask("NewSite docs")).toContain("owned/docs exists already");
  });

  test("a collaborator from outside may not create", async () => {
    expect(await organisation("closed").ask("NewSite docs")).toContain("may not create private repositories");
    expect(hosted("closed/docs")).toBeUndefined();
  });

  test.each([
    [true, "is ready"],
    [false, "GitHub refused"],
  ])(
    "a member signs in, and GitHub applies the rule that members may create: %s",
    async (membersMayCreate, reply) => {
      const owner = `members-${membersMayCreate}`;
      const { repository, ask } = organisation(owner, "member");
      app.github.account(owner).membersMayCreate = membersMayCreate;
      const issue = repository.openIssue();
      const [, url] = /\[Sign in with GitHub\]\((.*?)\)/.exec(await ask("NewSite docs", issue));
      const member = new Visitor(app, `${owner}-user`);
      await member.press(await member.open(url), "Continue as");
      expect(visibleText(await until(() => issue.comments[2]))).toContain(reply);
      expect(app.github.repositories.has(`${owner}/docs`)).toBe(membersMayCreate);
    },
  );

  test("without the Administration permission, it offers a pull request", async () => {
    const { repository, ask } = organisation("modest", "admin");
    delete app.github.account("modest").permissions.administration;
    const [, line] = /^\/rug generate (.*)$/m.exec(await ask("NewSite docs"));
    expect(await ask(line)).toContain("Opened");
    expect(repository.read(repository.pulls[0].head, "docs/site/index.html")).toBe("<h1>Home</h1>\n");
  });

  test("a generator that the repository does not list is confirmed first", async () => {
    const repository = app.github.addRepository({ "README.md": "# Shop\n" });
    const reply = await app.ask(repository, "/rug generate acme:rugs:NewSite confirmed");
    expect(hosted("acme/confirmed")).toBeUndefined();
    expect(await app.ask(repository, /^\/rug generate .*--confirm.*$/m.exec(reply)[0])).toContain("is ready");
  });
});
