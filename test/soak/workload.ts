import { commentDelivery } from "../support/github/comments.ts";
import { deliveryOf, payloadOf } from "../support/github/webhooks.ts";
import { GREETING_PROJECT } from "../support/greeting-archive.ts";
import { onEvent, withHandlers } from "../support/handlers.ts";

const OWNERS = ["acme", "initech", "globex", "hooli"];
const DELIVERIES_PER_REPOSITORY = 25;

const { ".atomist/package.json": _, ...HANDLERS } = withHandlers(
  onEvent(
    "Note",
    "/Issue()[@action='opened']",
    `return planOf(write(root.repo.name, "README.md", "Noted " + root.title), say("Noted " + root.title));`,
  ),
);
const PROJECT = {
  ...GREETING_PROJECT,
  ...HANDLERS,
  ".atomist/editors/AddMaven.rug": `editor AddMaven
precondition HasPom
with Project p
  do addFile "MAVEN" "yes"

predicate HasPom
with Project p when fileExists "pom.xml"
`,
};

const comment = (text) => (repository, issue) =>
  commentDelivery(repository, issue, text.replace("NAME", issue.title));

function issueOpened(repository, { comments: _, ...issue }) {
  const payload = payloadOf("issues", {
    action: "opened",
    issue: { id: issue.number, labels: [], assignees: [], ...issue },
    repository: repository.toJSON(),
    installation: { id: repository.installationId },
    sender: issue.user,
  });
  return deliveryOf("issues", payload);
}

/** `share` is out of 20. `reply` is what must be said, and `line` what a pull request must add, if one is due. */
const KINDS = [
  {
    kind: "edit",
    share: 13,
    deliver: comment("/rug edit AddGreeting name=NAME"),
    reply: /(Opened|Updated) \[#\d+\]|already has exactly this change/,
    line: "Hello, NAME",
  },
  { kind: "event", share: 3, deliver: issueOpened, reply: /Noted NAME$/m, line: "Noted NAME" },
  {
    kind: "preview",
    share: 2,
    deliver: comment("/rug edit AddGreeting name=NAME --preview"),
    reply: /^\+Hello, NAME$/m,
  },
  { kind: "help", share: 1, deliver: comment("/rug help"), reply: /AddGreeting/ },
  { kind: "not applicable", share: 1, deliver: comment("/rug edit AddMaven"), reply: /does not apply/ },
];

/** Each request has an issue of its own, so that every reply and pull request can be traced to one. */
export function createWorkload(github, count, random) {
  const length = Math.max(Math.ceil(count / DELIVERIES_PER_REPOSITORY), OWNERS.length);
  const repositories = Array.from({ length }, (_, index) =>
    github.addRepository(PROJECT, { owner: OWNERS[index % OWNERS.length] }),
  );
  const mix = random.shuffled(KINDS.flatMap((kind) => Array(kind.share).fill(kind)));
  const requests = Array.from({ length: count }, (_, index) => {
    const { kind, deliver, reply, line } = mix[index % mix.length];
    const name = `n${index}`;
    const repository = random.pick(repositories);
    const issue = repository.openIssue({ title: name });
    return {
      label: `${kind} ${name} on ${repository.fullName}#${issue.number}`,
      repository,
      issue,
      delivery: deliver(repository, issue),
      reply: new RegExp(reply.source.replace("NAME", name), reply.flags),
      line: line?.replace("NAME", name),
    };
  });
  return { repositories, requests };
}
