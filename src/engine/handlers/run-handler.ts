// The main thread's half of running a handler.
import { type Archive, archiveName, type RugInfo } from "../archive/archive.ts";
import { LimitError } from "../errors.ts";
import type { RepositoryOpener, SharedSources } from "../sandbox/shared-sources.ts";
import { mayMatch } from "./event-expression.ts";
import type { GraphNode } from "./graph/graph-node.ts";
import type { HandleInput } from "./handle-task.ts";
import {
  type CommandRequest,
  type EventRequest,
  type HandlerResult,
  type ResponseRequest,
  withoutPlan,
} from "./requests.ts";

type Request = CommandRequest & Partial<EventRequest & ResponseRequest> & Pick<HandleInput, "kind">;
type RunTask = (
  input: (shared: SharedSources) => HandleInput,
  open?: RepositoryOpener,
) => Promise<HandlerResult>;

const NO_TEAM: GraphNode = { type: "ChatTeam", key: "", fields: { id: "" } };

export async function runHandler(request: Request, runTask: RunTask): Promise<HandlerResult> {
  const { archive, kind, name, parameters = {}, event, team = NO_TEAM } = request;
  const rug = event && eventHandlerIn(archive, name);
  if (rug && !mayMatch(rug, event)) return withoutPlan({ outcome: "no-match" });
  const input = (shared: SharedSources): HandleInput => ({
    archive: shared.shareArchive(archive),
    kind,
    name,
    parameters,
    mapped: request.mapped ?? {},
    isFromPlan: request.isFromPlan === true || kind === "response-handler",
    // The event goes first, so that it stands for any node with its key.
    event: event && shared.graph.share(event),
    expression: rug?.handler?.expression,
    team: shared.graph.share(team),
    response: request.response,
    secrets: request.secrets,
  });
  try {
    return await runTask(input, request.openRepository);
  } catch (error) {
    // The worker had to be ended, so it could not report this itself.
    if (!(error instanceof LimitError)) throw error;
    return withoutPlan({ outcome: "failed", reason: error.reason, parameters });
  }
}

function eventHandlerIn(archive: Archive, name: string): RugInfo | undefined {
  return [archive, ...archive.dependencies].flatMap(({ rugs, manifest }) =>
    rugs.filter(
      (rug) =>
        rug.kind === "event-handler" && [rug.name, `${archiveName(manifest)}:${rug.name}`].includes(name),
    ),
  )[0];
}
