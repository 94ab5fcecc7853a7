import { createRequire } from "node:module";
import { Graph } from "../../src/automation/graph/graph.ts";
import { eventsIn, repositoryIn } from "../../src/automation/graph/webhooks.ts";

const examples = createRequire(import.meta.url)("@octokit/webhooks-examples");

/** An archive with one handler, `Try`, whose `handle(given)` has this body, starting on line 5. */
export function handlerArchive(decorators, body, { members = "", argument = "given", files = {} } = {}) {
  return {
    ".atomist/handlers/Try.ts": `import { CommandHandler, EventHandler, Intent, MappedParameter, Parameter, ParseJson, ResponseHandler, Secrets, setScope } from "@atomist/rug/operations/Decorators";
import { ChannelAddress, CommandPlan, DirectedMessage, EventPlan, GitHubPullRequest, LifecycleMessage, Message, MessageMimeTypes, Plan, ResponseMessage, UpdatableMessage, UserAddress } from "@atomist/rug/operations/Handlers";
${decorators} class Try { ${members}
  handle(${argument}) {
${body}
  }
}
export const handler = new Try();
`,
    ...files,
  };
}

export function examplesOf(event) {
  return examples.find(({ name }) => name === event).examples;
}

/** One of GitHub's examples, moved to acme/shop. */
export function payloadOf(event, action, changes = {}) {
  const example = examplesOf(event).find((payload) => payload.action === action);
  const repository = { name: "shop", owner: { login: "acme" }, default_branch: "main" };
  return { ...structuredClone(example), repository, ...changes };
}

/** `api` holds GitHub's answers by path, and `requests` fills with what was asked. */
export function graphOf(event, payload, { api = {}, ...options } = {}) {
  const requests = [];
  const get = async (path) => {
    requests.push(path);
    const { pathname, searchParams } = new URL(path, "http://localhost");
    const [answer, size, page] = [api[pathname], searchParams.get("per_page"), searchParams.get("page")];
    return Array.isArray(answer) ? answer.slice((page - 1) * size, page * size) : answer;
  };
  const graph = new Graph({
    repository: repositoryIn(payload),
    webUrl: "https://github.test",
    get,
    ...options,
  });
  return { graph, events: eventsIn(graph, event, payload), requests };
}
