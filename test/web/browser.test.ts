import { readFileSync } from "node:fs";
import { packagePath } from "../../src/package-root.ts";
import { useApp, withPublicUrl } from "../support/app.ts";
import { describeInBrowser, faultsOf, launchBrowser, openTab } from "../support/browser.ts";
import { publish, SITE_ARCHIVE } from "../support/web.ts";

const APPLICATION = "src/main/java/com/example/service/ServiceApplication.java";
const SPRING_PROJECT = Object.fromEntries(
  ["pom.xml", "README.md", "src/main/resources/application.properties", APPLICATION].map((path) => [
    path,
    readFileSync(packagePath(`rugs-registry/spring/${path}`), "utf8"),
  ]),
);
const TIMEOUT = 240_000;

describeInBrowser("from a README's button", () => {
  const app = useApp(withPublicUrl);
  let browser, tab, faults;

  const follow = (name) => tab.getByRole("link", { name }).first().click();
  const press = (name) => tab.getByRole("button", { name }).click();
  async function inspect(name, heading) {
    await tab.getByRole("heading", { name: heading, level: 1 }).waitFor();
    faults.push(...(await faultsOf(tab, name)));
  }

  /** Pastes the Markdown from a Rug's page into a README, and clicks it there. */
  async function clickButton(label) {
    await tab.goto(`${app.url}/?q=${label}`);
    await follow(label);
    const markdown = await tab.locator("pre", { hasText: "[![" }).innerText();
    const library = app.github.addRepository(
      { "README.md": `# Library\n\n${markdown}\n` },
      { owner: "vendor" },
    );
    library.collaborators.clear();
    await tab.goto(`${library.url}/blob/HEAD/README.md`);
    expect(await tab.getByAltText(label).evaluate((image) => image.naturalHeight)).toBe(32);
    await follow(label);
  }

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  beforeEach(async () => {
    faults = [];
    tab = await openTab(browser, app.github, "maintainer");
    tab.setDefaultTimeout(TIMEOUT / 3);
  });
  afterEach(() => tab.context().close());
  afterAll(() => browser.close());

  test(
    "through sign-in, installation and preview, to an AddNeo4j pull request",
    async () => {
      const repository = app.github.addRepository(SPRING_PROJECT, { name: "orders" });
      Object.assign(app.github.account("acme"), { isInstalled: false }).members.set("maintainer", "admin");
      await clickButton("Add Neo4j");
      await inspect("rug", "Add Neo4j");
      await follow("Choose a repository");
      await press("Authorize Rug");
      await inspect("install", "Choose a repository");
      await follow("Install Rug on GitHub");
      await press("Install");

      // From here to the preview, by keyboard.
      await tab.getByRole("searchbox").fill("ord");
      await tab.keyboard.press("Enter");
      await tab.waitForURL(/q=ord/);
      await inspect("repositories", "Choose a repository");
      await tab.getByRole("button", { name: "Search" }).press("Tab");
      await tab.keyboard.press("Enter");
      await tab.getByLabel("Base branch").press("Enter");
      await inspect("preview", "Preview");
      const added = await tab
        .locator(".file", { hasText: "pom.xml" })
        .locator(".added td:last-child")
        .allTextContents();
      expect(added.join()).toContain("spring-boot-starter-data-neo4j");
      expect(repository.pulls).toEqual([]);

      await press("Open the pull request");
      const link = await tab.getByRole("link", { name: "View the pull request" }).getAttribute("href");
      const [pull] = repository.pulls;
      expect(pull).toMatchObject({ title: "Add Neo4j", state: "open", html_url: link });
      expect(repository.git("diff", "main", pull.head, "--", "pom.xml").match(/^\+(?!\+).*/gm)).toEqual(
        added,
      );
      await inspect("run", "Add Neo4j in acme/orders");
      await tab.goto(`${app.url}/runs`);
      await inspect("runs", "Runs");
      expect(faults).toEqual([]);
    },
    TIMEOUT,
  );

  test(
    "past a taken name, to a new repository",
    async () => {
      app.github.addRepository({ "README.md": "# Taken\n" }, { owner: "maintainer", name: "taken" });
      app.github.account("maintainer").isOrganization = false;
      await tab.goto(app.url);
      await inspect("catalog", "Catalog");
      await clickButton("New Spring Boot Service");
      await follow("Create a repository");
      await press("Authorize Rug");
      await tab.getByLabel("Owner").selectOption("maintainer");
      await tab.getByLabel("Repository name").fill("taken");
      await press("Preview");
      await tab.getByText("maintainer/taken exists already").waitFor();
      await inspect("form", "Create a repository");

      await tab.getByLabel("Repository name").fill("billing");
      await press("Preview");
      await press("Create the repository");
      const link = await tab.getByRole("link", { name: "View the repository" }).getAttribute("href");
      const repository = app.github.repositories.get("maintainer/billing");
      expect(link).toBe(repository.url);
      expect(repository.read("main", "pom.xml")).toContain("<artifactId>billing</artifactId>");
      expect(faults).toEqual([]);
    },
    TIMEOUT,
  );

  test(
    "the pages off the straight path are sound too",
    async () => {
      await publish(app, SITE_ARCHIVE);
      const { runs } = app.running.services.store;
      const repository = app.github.addRepository({ "README.md": "# Shop" }, { owner: "mall" });
      const visit = async (name, path) => {
        await tab.goto(new URL(path, app.url).href);
        faults.push(...(await faultsOf(tab, name)));
      };
      await visit("missing", "/nowhere");
      await visit("source", "/run/acme/rugs/NewSite/source?path=.atomist/generators/NewSite.ts");
      await tab.goto(
        `${app.url}/run/acme/rugs/AddGreeting/form?repository=${repository.fullName}&p.name=world`,
      );
      await press("Authorize Rug");
      await press("Preview");
      await tab.getByText("exactly this diff").waitFor();
      repository.commit({ "NEWS.md": "News\n" });
      await press("Open the pull request");
      await tab.getByText("has moved").waitFor();
      await inspect("moved", "Preview");
      repository.commit({ "README.md": null });
      await press("Back");
      await press("Preview");
      await tab.getByText("AddGreeting failed").waitFor();
      await inspect("failed", "Add Greeting");

      const place = { repositoryId: repository.id, repositoryName: repository.fullName };
      const request = { rug: "AddGreeting", parameters: { name: "world" } };
      const id = await runs.start({ key: "slow", ...place, requester: "maintainer", request });
      await visit("running", `/runs/${id}?paused`);
      await follow("Follow the run");
      await tab.getByText("Stop reloading").waitFor();
      await runs.finish(id, { outcome: "failed", log: ["No README"] });
      await tab.getByText("No README").waitFor();
      expect(faults).toEqual([]);
    },
    TIMEOUT,
  );
});
