// Commands that handlers define.

import { isLasting } from "../../delivery/faults.ts";
import { type Block, code, type Markdown, md, table } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { didYouMean } from "../../engine/nearest.ts";
import { readArguments, splitWords } from "../command-line.ts";
import { unknownHandlers } from "../events/handler-index.ts";
import { hasIntent } from "../intents.ts";
import { carryOut } from "../plans/carry-out.ts";
import { Home } from "../plans/home.ts";
import { type HandlerInForce, handlersInForce } from "../plans/settings.ts";
import type { CommandContext } from "./command.ts";

/** Returns a reply only if no plan ran: a plan sends its own messages. `builtIn` names the other commands. */
export async function runIntent(
  line: string,
  context: CommandContext,
  builtIn: readonly string[],
): Promise<Markdown | undefined> {
  const { conversation, plans, installationId, target, catalog, permission } = context;
  const home = new Home(target, catalog);
  try {
    const { positional, parameters } = readArguments(splitWords(line), {});
    const phrase = positional.join(" ");
    const handlers = permission === "none" ? [] : await commandHandlers(home);
    const handler = handlers.find(({ rug }) => hasIntent(rug, phrase));
    if (!handler) return unknownCommand(line, phrase, handlers, builtIn);
    if (permission !== "write") {
      return md`${code(`/rug ${phrase}`)} needs write permission on this repository. Ask a maintainer to run it.`;
    }
    const { key, requester, url, thread, isRetry = false } = conversation;
    const cause = {
      key,
      installationId,
      repository: target.access.repository,
      requester,
      url,
      thread,
      depth: 0,
    };
    const instruction = { kind: "command" as const, name: handler.rug.name, parameters };
    const request = { cause, scope: handler.scope, instruction, isTyped: true };
    await Promise.all([conversation.acknowledge(), carryOut(plans, home, request, isRetry)]);
    return undefined;
  } catch (error) {
    if (!isLasting(error)) throw error;
    return md`${error.message}`;
  }
}

export async function commandHandlers(home: Home): Promise<HandlerInForce[]> {
  return handlersInForce(await home.available(), await home.target.config(), "command-handler");
}

/** Never repeats more than the first word, since a password may follow. */
function unknownCommand(
  line: string,
  phrase: string,
  handlers: HandlerInForce[],
  builtIn: readonly string[],
): Markdown {
  const intents = handlers.flatMap(({ rug }) => (rug.listed && rug.handler?.intents) || []);
  const begun = intents.find((intent) => phrase.toLowerCase().startsWith(`${intent.toLowerCase()} `));
  const meant = begun && handlers.find(({ rug }) => hasIntent(rug, begun));
  if (meant) {
    return md`After ${code(`/rug ${begun}`)}, write parameters as \`key=value\`, or \`key="two words"\` with spaces. Usage: ${code(usageOf(meant, begun))}`;
  }
  const [name = ""] = line.split(/\s/);
  const hint = didYouMean(phrase, intents) || didYouMean(name, builtIn);
  const isPartKnown = intents.some((intent) => firstWordOf(intent) === name.toLowerCase());
  const subject = isPartKnown ? md`such ${code(name)} command` : md`command ${code(name)}`;
  return md`There is no ${subject}. ${`${hint} \`/rug help\` lists the commands and editors.`}`;
}

/** For `/rug help`. `taken` are the names of the built-in commands, which win over an intent. */
export async function handlerHelp(home: Home, taken: readonly string[]): Promise<Block[]> {
  const [available, config] = await Promise.all([home.available(), home.target.config()]);
  const from = ({ archive, scope }: HandlerInForce): Markdown =>
    scope.archive ? code(archiveName(archive.manifest)) : md`this repository`;
  const intents = (await commandHandlers(home))
    .flatMap((handler) => (handler.rug.handler?.intents ?? []).map((intent) => ({ handler, intent })))
    .filter(({ intent }, index, all) => all.findIndex((other) => other.intent === intent) === index)
    .filter(({ handler, intent }) => handler.rug.listed && !taken.includes(firstWordOf(intent)))
    .map(({ handler, intent }) => [
      code(usageOf(handler, intent)),
      from(handler),
      asSentence(handler.rug.description),
    ]);
  const events = handlersInForce(available, config, "event-handler")
    .filter(({ rug }) => rug.listed)
    .map((handler) => [code(handler.rug.name), from(handler), asSentence(handler.rug.description)]);
  return [
    intents.length > 0 && table(["Handler's command", "From", "What it does"], intents),
    events.length > 0 && table(["On events", "From", "What it does"], events),
    ...(home.catalog.isRestricted
      ? []
      : unknownHandlers(available.archives, config).map((text) => md`${text}`)),
  ];
}

function usageOf({ rug, parameters }: HandlerInForce, intent: string): string {
  const needed = rug.parameters.filter(({ name, required }) => required && !(name in parameters));
  return ["/rug", intent, ...needed.map(({ name }) => `${name}=…`)].join(" ");
}

function firstWordOf(intent: string): string {
  return intent.trim().toLowerCase().split(/\s+/)[0] ?? "";
}
