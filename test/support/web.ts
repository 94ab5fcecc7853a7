import { parse } from "yaml";
import { GREETING_PROJECT } from "./greeting-archive.ts";
import { sourceOf } from "./projects.ts";
import { until } from "./until.ts";
import { Visitor } from "./visitor.ts";

/** A generator, `NewSite`, beside the editor `AddGreeting`. */
export const SITE_ARCHIVE = {
  ...GREETING_PROJECT,
  "site/index.html": "<h1>TITLE</h1>\n",
  ".atomist/generators/NewSite.ts": `import { Generator, Parameter } from "@atomist/rug/operations/Decorators";

@Generator("NewSite", "starts a site")
class NewSite {
  @Parameter({ pattern: "^[^!]+$", validInput: "calm text" })
  title = "Home";

  populate(project) {
    project.findFile("site/index.html").replace("TITLE", this.title);
  }
}
export const generator = new NewSite();
`,
};

/** Puts an archive in the registry, as its manifest's group. */
export async function publish(app, files, { isPrivate = false } = {}) {
  const id = parse(files[".atomist/manifest.yml"]);
  const origin = { via: "cli", publisher: "maintainer" };
  const publication = {
    id,
    owner: app.github.user(id.group),
    isPrivate,
    origin,
    read: async () => sourceOf(files),
  };
  expect((await app.running.services.publisher.publish(publication)).status).toBe("published");
}

export async function signedIn(app, login) {
  const visitor = new Visitor(app, login);
  await visitor.signIn();
  return visitor;
}

/** Reloads a run's page for as long as it asks for that, skipping the queue's waits. */
export function followRun(visitor, { url, text }) {
  const { clock } = visitor.app;
  if (!url.pathname.startsWith("/runs/")) throw new Error(`Not a run's page: ${text}`);
  return until(async () => {
    const page = await visitor.open(url);
    if (page.text.includes("will try again")) clock.advance(clock.nextWait() ?? 0);
    return !page.html.includes('http-equiv="refresh"') && page;
  });
}

/** Where the link with this text leads. */
export function linkOf({ html }, label) {
  const link = html.match(/<a .*?<\/a>/gs).find((anchor) => anchor.includes(`>${label}<`));
  return link && /href="(.*?)"/.exec(link)[1].replaceAll("&amp;", "&");
}
