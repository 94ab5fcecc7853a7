import { pullJson } from "./github/routes/pulls.ts";
import { deliveryOf, payloadOf } from "./github/webhooks.ts";

/** Sends a webhook and waits for the jobs that it causes. Returns the keys of those that are upkeep. */
async function tell(app, repository, event, values) {
  const place = { repository: repository.toJSON(), installation: { id: repository.installationId } };
  const delivery = deliveryOf(event, payloadOf(event, { ...values, ...place }));
  expect(await app.send(delivery)).toBeLessThan(300);
  const keys = app.jobKeys.filter((key) => key.startsWith(delivery.id));
  for (const id of keys) await app.finished({ id });
  return keys.filter((key) => key.includes("/upkeep/"));
}

/** Commits `files`, if there are any, and tells the App where the branch is now. */
export function push(app, repository, files, branch = repository.defaultBranch) {
  const after = files ? repository.commit(files, { branch }) : repository.tip(branch);
  return tell(app, repository, "push", { ref: `refs/heads/${branch}`, after, deleted: false });
}

export function tellOfPull(app, repository, pull, action, values = {}) {
  const { number } = pull;
  return tell(app, repository, "pull_request", {
    action,
    number,
    pull_request: pullJson(repository, pull),
    ...values,
  });
}

/** `NewService` as `group:artifact@version`: it writes `files`, with answers in place of `{name}`. */
export function serviceGenerator(name, files, parameters = ["team"]) {
  const [group, artifact, version] = name.split(/[:@]/);
  return {
    ...files,
    ".atomist/manifest.yml": JSON.stringify({ group, artifact, version }),
    ".atomist/generators/NewService.ts": `import { Generator, Parameter } from "@atomist/rug/operations/Decorators";

@Generator("NewService", "creates a service")
class NewService {
  ${parameters.map((key) => `@Parameter({ pattern: "@any" }) ${key}: string;`).join("\n  ")}

  populate(project) {
    for (const key of ${JSON.stringify(parameters)}) project.replace("{" + key + "}", this[key]);
    project.replace("{name}", project.name);
    project.replace("{random}", String(Math.random()));
  }
}
export const generator = new NewService();
`,
  };
}
