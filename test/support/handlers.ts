import { visibleText } from "./app.ts";
import { deliveryOf, payloadOf } from "./github/webhooks.ts";
import { until } from "./until.ts";

const PRELUDE = `
import { CommandHandler, Editor, EventHandler, Generator, Intent, MappedParameter, Parameter, ParseJson,
  ResponseHandler, Secrets } from "@atomist/rug/operations/Decorators";
import { ChannelAddress, CommandPlan, DirectedMessage, EventPlan, LifecycleMessage, MappedParameters,
  MessageMimeTypes, ResponseMessage, UpdatableMessage, UserAddress } from "@atomist/rug/operations/Handlers";

function planOf(...parts) {
  const plan = new CommandPlan();
  for (const part of parts) plan.add(part);
  return plan;
}
const say = (text) => new ResponseMessage(text);
const write = (project, path, text, more = {}) =>
  ({ instruction: { kind: "edit", name: "Write", project, parameters: { path, text }, ...more } });
const call = (name, parameters) => ({ instruction: { kind: "execute", name, parameters } });

@Editor("Write", "appends a line to a file")
export class Write {
  @Parameter({ pattern: "@any" }) path: string;
  @Parameter({ pattern: "@any" }) text: string;
  edit(project) {
    const before = project.fileExists(this.path) ? project.findFile(this.path).content : "";
    project.addFile(this.path, before + this.text + "\\n");
  }
}
`;

/** A repository's files, with handlers that can use `planOf`, `say`, `call`, and `write` for the editor Write. */
export function withHandlers(source, files = {}) {
  const extensions = {
    "com.atomist.rug:rug-functions-github": "*",
    "com.atomist.rug:rug-function-http": "*",
  };
  return {
    "README.md": "# Shop\n",
    ".atomist/package.json": JSON.stringify({
      name: "@acme/shop",
      version: "1.0.0",
      atomist: { extensions },
    }),
    ".atomist/handlers/Handlers.ts": PRELUDE + source,
    ...files,
  };
}

/** `body` sees the event's node as `root`. */
export function onEvent(name, expression, body) {
  return `@EventHandler("${name}", "reacts", ${JSON.stringify(expression)})
export class ${name} { handle(event) { const root = event.root; ${body} } }\n`;
}

export function onCommand(name, intent, body, fields = "") {
  return `@CommandHandler("${name}", "does as asked") @Intent("${intent}")
export class ${name} { ${fields}\n handle(context) { ${body} } }\n`;
}

/** Sends webhooks to an App, and waits for all that follows from them. */
export class Events {
  /** The clock stands still, so the store cannot tell the order of runs. */
  #started = [];

  constructor(readonly app) {
    beforeAll(() => {
      const { runs } = app.running.services.store;
      const start = runs.start.bind(runs);
      runs.start = async (run) => {
        const id = await start(run);
        this.#started.push({ id, repositoryId: run.repositoryId });
        return id;
      };
    });
  }

  async send(repository, name, values, sender = "maintainer") {
    const { app } = this;
    const common = {
      repository: repository.toJSON(),
      installation: { id: repository.installationId },
      sender: app.github.user(sender),
    };
    const delivery = deliveryOf(name, payloadOf(name, { ...common, ...values }));
    expect(await app.send(delivery)).toBe(200);
    await this.settled();
    return delivery;
  }

  /** Until no job is left, those that other jobs added included. */
  async settled() {
    const { app } = this;
    const isOver = (id) => app.logOf({ id }).some((line) => line === "Job done" || line === "Job given up");
    const areOver = () => {
      app.clock.advance(app.clock.nextWait() ?? 0);
      return app.jobKeys.every(isOver);
    };
    await until(areOver, () => JSON.stringify(app.logLines.filter(({ err }) => err)));
  }

  issue(repository, action, issue = repository.openIssue({ title: "Add a notice" }), sender = undefined) {
    if (action === "closed") issue.state = "closed";
    const { comments: _, ...fields } = issue;
    return this.send(
      repository,
      "issues",
      { action, issue: { id: issue.number, labels: [], assignees: [], ...fields } },
      sender,
    );
  }

  push(repository, branch = "main", sender = undefined) {
    const after = repository.tip(branch);
    const values = { ref: `refs/heads/${branch}`, after, deleted: false, commits: [], head_commit: null };
    return this.send(repository, "push", values, sender);
  }

  /** Edits a comment, as GitHub does when someone ticks one of its boxes. */
  edit(repository, issue, comment, from, to, sender = undefined) {
    const changes = { body: { from: comment.body } };
    comment.body = comment.body.replace(from, to);
    const { number, html_url } = issue;
    const values = { action: "edited", changes, comment, issue: { number, html_url } };
    return this.send(repository, "issue_comment", values, sender);
  }

  /** The runs of a repository, oldest first. */
  async runs(repository) {
    const { runs } = this.app.running.services.store;
    const ids = this.#started.filter((run) => run.repositoryId === repository.id).map(({ id }) => id);
    const found = await Promise.all([...new Set(ids)].map((id) => runs.find(id)));
    return found.map((run) => ({ ...run, name: run.request.rug }));
  }
}

export function said(issue) {
  return issue.comments.filter(({ user }) => user.type === "Bot").map(visibleText);
}
