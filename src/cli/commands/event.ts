import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import type { ParseError } from "jsonc-parser";
import { eventsIn, guessEvent, repositoryIn, WEBHOOK_EVENTS } from "../../automation/graph/webhooks.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { locate, messageOf, RugError } from "../../engine/errors.ts";
import { mayMatch } from "../../engine/handlers/event-expression.ts";
import { readPlainText } from "../../engine/project/encoding.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import { UsageError } from "../exit.ts";
import { findRug } from "../find-rug.ts";
import { addHandlerOptions, type HandlerOptions, LocalSurroundings } from "../local-handlers.ts";
import { readParameters } from "../parameters.ts";
import { exitCodeFor, type FinishedHandler, handlerData, printHandler } from "../print/plan.ts";
import { stdout } from "../terminal.ts";
import { Workspace } from "../workspace.ts";

interface EventOptions extends HandlerOptions {
  event?: string;
  handler?: string;
}

export function define(command: Command): void {
  command
    .argument("<payload>", "a file with a webhook's JSON")
    .argument("[parameters...]", "key=value, for the handlers that declare them")
    .option("--event <name>", "the webhook's name, such as issues; by default the payload shows it")
    .option("--handler <name>", "run this handler, and not all of the current folder's");
  addHandlerOptions(command).action(async (file: string, pairs: string[]) => {
    const options = command.optsWithGlobals<EventOptions>();
    const given = readParameters(pairs);
    const payload = await readPayload(file);
    const name = eventName(file, payload, options);
    return Workspace.run(options, async (workspace) => {
      const surroundings = new LocalSurroundings(repositoryIn(payload), options, workspace.engine.limits);
      const events = eventsIn(surroundings.graph, name, payload);
      const handlers = await findHandlers(workspace, options, given);
      const runs: FinishedHandler[] = [];
      for (const event of events) {
        for (const found of handlers.filter(({ rug }) => mayMatch(rug, event))) {
          const own = Object.entries(given).filter(([key]) => takes(found, key));
          const request = { ...surroundings.request(found, Object.fromEntries(own)), event };
          runs.push({ found, event: event.type, result: await workspace.engine.handleEvent(request) });
        }
      }
      const types = events.map(({ type }) => type);
      if (options.json) stdout.json({ event: name, nodes: types, handlers: runs.map(handlerData) });
      else
        printRuns(
          runs,
          `${name} event, which gives ${[...new Set(types)].join(" and ") || "no node"}`,
          options,
        );
      return exitCodeFor(runs);
    });
  });
}

function printRuns(runs: FinishedHandler[], event: string, options: EventOptions): void {
  for (const run of runs) printHandler(run, options);
  if (runs.length === 0) stdout.line(`No handler matches this ${event}.`);
}

async function readPayload(file: string): Promise<object> {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new UsageError(`Cannot read ${file} (${messageOf(error)}).`);
  });
  const text = readPlainText(bytes, file);
  try {
    return Object(JSON.parse(text));
  } catch (error) {
    const errors: ParseError[] = [];
    (await import("jsonc-parser")).parse(text, errors, { disallowComments: true });
    const reason = "This is not JSON. Save the webhook's body as GitHub sent it.";
    throw new RugError(reason, locate(file, text, errors[0]?.offset ?? 0), { cause: error });
  }
}

function eventName(file: string, payload: object, { event }: EventOptions): string {
  const name = event ?? guessEvent(payload);
  if (name && WEBHOOK_EVENTS.includes(name)) return name;
  const fault = name ? `Handlers do not get ${name} events.` : `Cannot tell which event ${file} is.`;
  throw new UsageError(`${fault} Give --event with one of ${WEBHOOK_EVENTS.join(", ")}.`);
}

function takes({ rug }: FoundRug, key: string): boolean {
  const declared = [...rug.parameters, ...(rug.handler?.mappedParameters ?? [])];
  return declared.some(({ name }) => name.toLowerCase() === key.toLowerCase());
}

async function findHandlers(workspace: Workspace, options: EventOptions, given: object): Promise<FoundRug[]> {
  const { handler: name } = options;
  const handlers = name
    ? [await findRug(workspace, { name, kind: "event-handler", options })]
    : await ownHandlers(workspace);
  const unknown = Object.keys(given).find((key) => !handlers.some((found) => takes(found, key)));
  if (unknown) throw new UsageError(`No handler here has a parameter ${unknown}. Check its spelling.`);
  return handlers;
}

async function ownHandlers(workspace: Workspace): Promise<FoundRug[]> {
  const archive = await workspace.localArchive();
  const rugs = archive.rugs.filter(({ kind }) => kind === "event-handler");
  if (rugs.length > 0) return rugs.map((rug) => ({ archive, rug }));
  throw new UsageError(
    `${archiveName(archive.manifest)} has no event handler. Add one with: rug edit AddEventHandler name=Name`,
  );
}
