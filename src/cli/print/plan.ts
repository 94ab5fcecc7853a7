import { hideSecrets } from "../../delivery/secrets.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { formatLocation } from "../../engine/errors.ts";
import type { Instruction, Message, Plan, PlanStep } from "../../engine/handlers/plan/plan.ts";
import type { HandlerResult } from "../../engine/handlers/requests.ts";
import { maskParameters } from "../../engine/operations/parameters.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import { EXIT } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";
import { printError, stderr, stdout, styled } from "../terminal.ts";
import { parameterTable } from "./rug.ts";
import { indent } from "./text.ts";

export interface FinishedHandler {
  found: FoundRug;
  result: HandlerResult;
  /** The type of the event that it ran for. */
  event?: string;
}

export function exitCodeFor(runs: FinishedHandler[]): number {
  const has = (outcome: HandlerResult["outcome"]): boolean =>
    runs.some(({ result }) => result.outcome === outcome);
  return has("failed") ? EXIT.failed : has("invalid-parameters") ? EXIT.usage : EXIT.done;
}

export function handlerData({ found: { archive, rug }, result, event }: FinishedHandler): object {
  const { outcome, parameters, ...rest } = result;
  const hide = (_: string, value: unknown): unknown =>
    typeof value === "string" ? hideSecrets(value, parameters) : value;
  return {
    outcome,
    rug: { archive: archiveName(archive.manifest), version: archive.manifest.version, name: rug.name },
    event,
    parameters: maskParameters(parameters),
    ...JSON.parse(JSON.stringify(rest, hide)),
  };
}

export function printHandler(
  { found: { rug }, result, event }: FinishedHandler,
  { quiet }: GlobalOptions,
): void {
  const hide = (text: string): string => hideSecrets(text, result.parameters);
  const subject = event ? `${rug.name}, on the ${event},` : rug.name;
  if (!quiet) for (const line of result.log) stdout.line(styled("dim", hide(line)));
  if (result.outcome === "planned") {
    const lines = planText(result.plan);
    stdout.line(styled("green", `${subject} plans ${lines ? "this:" : "nothing."}`));
    if (lines) stdout.line(hide(indent(lines, 2)));
  } else if (result.outcome === "no-match") {
    stdout.line(`${rug.name} does not match the ${event}.`);
  } else if (result.outcome === "invalid-parameters") {
    for (const { message } of result.problems ?? []) printError(`${rug.name}: ${hide(message)}`);
    stderr.line(`\n${parameterTable(rug)}`);
  } else {
    const place = result.location ? ` at ${formatLocation(result.location)}` : "";
    printError(`${subject} failed${place}: ${hide(result.reason ?? "")}`);
  }
}

function planText({ messages, steps }: Plan): string {
  return [...messages.map(messageText), ...steps.map(stepText)].join("\n");
}

function block(heading: string, details: (string | undefined)[]): string {
  return [heading, ...details.flatMap((detail) => (detail ? indent(detail, 2) : []))].join("\n");
}

function messageText({ kind, text, contentType, users, channels, id, node, actions }: Message): string {
  const addresses = [...users.map((user) => `@${user}`), ...channels.map((channel) => `#${channel}`)];
  const heading = [
    kind === "response" ? "reply" : node ? `show the ${node.type}` : "message",
    addresses.length > 0 && `${kind === "response" ? "and message " : ""}${addresses.join(", ")}`,
    contentType === "slack" && "(Slack JSON)",
    id && `as ${id}`,
  ];
  const offered = actions.map(
    ({ label, instruction }) => `action "${label}": ${instructionText(instruction)}`,
  );
  return block(heading.filter(Boolean).join(" "), [text, node?.url, ...offered]);
}

function instructionText({
  kind,
  name,
  project,
  parameters,
  target,
  commitMessage,
  secrets,
}: Instruction): string {
  const { kind: delivery, ...details } = target ?? {};
  return block(`${kind} ${name}${project ? ` in ${project}` : ""}`, [
    ...Object.entries(parameters).map(([key, value]) => `${key}=${value}`),
    delivery &&
      block(
        `as a ${delivery.replace("-", " ")}`,
        Object.entries(details).map(([key, value]) => `${key}: ${value}`),
      ),
    commitMessage && `commit message: ${commitMessage}`,
    ...(secrets ?? []).map(({ path, parameter }) => `fills in the secret ${path} in ${parameter}`),
  ]);
}

function stepText({ instruction, onSuccess, onError }: PlanStep): string {
  return block(instructionText(instruction), [
    onSuccess && block("on success:", [planText(onSuccess) || "nothing"]),
    onError && block("on error:", [planText(onError) || "nothing"]),
  ]);
}
