import { blocks, code, codeBlock, list, type Markdown, md } from "../../../delivery/markdown.ts";
import { hideSecrets } from "../../../delivery/secrets.ts";
import { archiveName, type RugInfo } from "../../../engine/archive/archive.ts";
import { formatLocation, RugError } from "../../../engine/errors.ts";
import type { Instruction } from "../../../engine/handlers/plan/plan.ts";
import type { HandlerResult } from "../../../engine/handlers/requests.ts";
import { pairsToCopy, parameterTable } from "../../commands/rug-text.ts";
import { surroundings } from "../handler-input.ts";
import type { Scope } from "../request.ts";
import { scopeOf, settingOf } from "../settings.ts";
import type { StepContext, StepResult } from "../step.ts";

export async function command({ name, parameters }: Instruction, step: StepContext): Promise<StepResult> {
  const { services, home, isTyped } = step;
  const found = await home.find(step.scope, name, "command-handler");
  const { root, archive, rug } = found;
  const configured = settingOf(await home.target.config(), found) ?? {};
  if (!configured) throw new RugError(`${rug.name} is turned off in \`.github/rug.yml\`.`);
  const isGiven = (key: string): boolean =>
    Object.keys(parameters).some((given) => given.toLowerCase() === key.toLowerCase());
  const defaults = Object.fromEntries(Object.entries(configured).filter(([key]) => !isGiven(key)));
  const result = await services.delivery.engine.handleCommand({
    ...(await surroundings(step)),
    archive: root,
    name: archive === root ? rug.name : `${archiveName(archive.manifest)}:${rug.name}`,
    parameters: { ...defaults, ...parameters },
    isFromPlan: !isTyped,
  });
  const isSameRoot = root === (await home.archiveOf(step.scope));
  const scope = scopeOf({ archive: root, rug }, isSameRoot ? !step.scope.archive : found.isOwn);
  const ending = planned(result, scope, parameters);
  if (result.outcome !== "invalid-parameters") return ending;
  return { ...ending, reply: askForParameters(rug, parameters, result).source };
}

export async function respond({ name, parameters }: Instruction, step: StepContext): Promise<StepResult> {
  const { services, home, scope, response } = step;
  if (!response) throw new RugError(`${name} has nothing to respond to. Put it in onSuccess or onError.`);
  const archive = await home.archiveOf(scope);
  const rug = [archive, ...archive.dependencies].flatMap(({ rugs }) => rugs).find((rug) => rug.name === name);
  // Many handlers show only the body of a failure, and a call that was never made has none.
  const lacksBody = !response.isSuccess && response.body === undefined && !rug?.handler?.parsesJson;
  const request = {
    ...(await surroundings(step)),
    archive,
    name,
    parameters,
    response: lacksBody ? { ...response, body: response.message } : response,
    secrets: scope.secrets,
  };
  const result = await services.delivery.engine.handleResponse(request);
  const secrets = [...scope.secrets, ...(rug?.handler?.secrets ?? [])];
  const ending = planned(result, { ...scope, handler: name }, parameters);
  return { ...ending, next: ending.next && { plan: result.plan, scope: { ...scope, secrets } } };
}

/** A handler's result as a step's. */
export function planned(result: HandlerResult, scope: Scope, given: Record<string, string>): StepResult {
  const hide = (text: string): string => hideSecrets(text, { ...given, ...result.parameters });
  const log = result.log.map(hide);
  if (result.outcome === "planned") return { log, next: { plan: result.plan, scope } };
  const reason = hide(result.problems?.map(({ message }) => message).join("\n") ?? result.reason ?? "");
  const place = result.location && formatLocation(result.location);
  const message = `${scope.handler} failed${place ? ` at ${place}` : ""}: ${reason}`;
  const reply = blocks(
    md`${code(scope.handler)} failed${place ? md` at ${code(place)}` : ""}.`,
    codeBlock(reason),
  );
  return { response: { isSuccess: false, message }, log: [...log, message], reply: reply.source };
}

function askForParameters(rug: RugInfo, given: Record<string, string>, result: HandlerResult): Markdown {
  const { problems = [] } = result;
  const [intent] = rug.handler?.intents ?? [];
  const wrong = problems.map(({ name }) => name);
  return blocks(
    md`${code(rug.name)} cannot run with these parameters:`,
    list(problems.map(({ message }) => hideSecrets(message, given))),
    parameterTable(rug),
    intent !== undefined && md`Copy this, and fill in anything between angle brackets:`,
    intent !== undefined && codeBlock(["/rug", intent, ...pairsToCopy(rug, given, wrong)].join(" ")),
  );
}
