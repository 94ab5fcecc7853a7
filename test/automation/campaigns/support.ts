import { cpSync } from "node:fs";
import { visibleText } from "../../support/app.ts";
import { HostedRepository } from "../../support/github/repository.ts";
import { until } from "../../support/until.ts";

export const STAMP_ARCHIVE = {
  ".atomist/manifest.yml": "group: acme\nartifact: stamps\nversion: 1.0.0\n",
  ".atomist/editors/Stamp.ts": `import { Editor, Parameter } from "@atomist/rug/operations/Decorators";

@Editor("Stamp", "stamps the notes")
class Stamp {
  @Parameter({ pattern: "^[a-z]+$", validInput: "a word" })
  word = "stamped";

  @Parameter({ pattern: "@any", required: false })
  password = "";

  edit(project) {
    const notes = project.findFile("NOTES");
    if (notes.content.includes("broken")) throw new Error("These notes are broken");
    if (!notes.content.includes(this.word)) notes.append(this.word + "\\n");
  }
}
export const editor = new Stamp();
`,
};

export const NOTES = { NOTES: "notes\n" };

/** Much quicker than making each with git. */
export function copyOf(github, template, name) {
  const { directory } = github.gitServer.repository(`${template.owner}/${name}`);
  cpSync(template.directory, directory, { recursive: true });
  const copy = new HostedRepository(github, directory, template.owner, name);
  github.repositories.set(copy.fullName, copy);
  return copy;
}

/** Skips the waits of the campaigns' jobs until `isFarEnough`, or until none is left. */
export function work(app, isFarEnough = () => false) {
  const { jobs } = app.running.services.store;
  const isDone = async () => {
    if (isFarEnough()) return true;
    const { running, longestWait } = await jobs.counts();
    // A job that sleeps on the clock counts as running, and has a timer that is near.
    const wait = app.clock.nextWait() ?? 0;
    if (running > 0 || longestWait > 0) return wait <= 10_000 && app.clock.advance(wait);
    const left = await jobs.list(["waiting", "running"]);
    return !left.some(({ kind }) => kind.startsWith("campaign")) || app.clock.advance(wait);
  };
  return until(isDone, () => JSON.stringify(app.logLines.filter(({ err }) => err).slice(0, 3)), 300_000);
}

/** Starts a campaign on a new issue, and waits for its preview. */
export async function startOn(app, home, command) {
  const issue = home.openIssue();
  const reply = await app.ask(home, command, { on: issue });
  const [, id] = /campaign \w+ (\w{12})/.exec(reply) ?? [];
  if (!id) throw new Error(reply);
  await work(app);
  const say = (action, options) => app.ask(home, `/rug campaign ${action} ${id}`, { on: issue, ...options });
  return { id, issue, say, text: () => visibleText(issue.comments[1]) };
}

/** The comment's table. */
export function countsIn(text) {
  return Object.fromEntries(
    [...text.matchAll(/^\| (.+) \| (\d+) \|$/gm)].map(([, label, count]) => [label, Number(count)]),
  );
}
