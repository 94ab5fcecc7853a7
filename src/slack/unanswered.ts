import { readArguments, splitWords } from "../automation/command-line.ts";
import type { CommandContext } from "../automation/commands/command.ts";
import { COMMANDS } from "../automation/commands/index.ts";
import { commandHandlers } from "../automation/commands/intent.ts";
import { hasIntent } from "../automation/intents.ts";
import { Home } from "../automation/plans/home.ts";
import { isLasting } from "../delivery/faults.ts";
import { findRug } from "../delivery/find-rug.ts";
import type { RugInfo } from "../engine/archive/archive.ts";
import { PROJECT_NAME } from "../engine/operations/parameters.ts";

/** A Rug, with only the parameters that have no value yet. */
export type Questions = Pick<RugInfo, "name" | "description" | "parameters">;

interface Named {
  rug: RugInfo;
  given: string[];
}

/** Undefined unless a required parameter is all that the command lacks. Running it explains any other fault. */
export async function unanswered(line: string, context: CommandContext): Promise<Questions | undefined> {
  if (context.permission !== "write") return undefined;
  const named = await rugIn(line, context).catch((error: unknown) => {
    if (!isLasting(error)) throw error;
  });
  if (!named) return undefined;
  const { name, description, parameters } = named.rug;
  const given = named.given.map((key) => key.toLowerCase());
  const open = parameters.filter(
    ({ name, required, displayable }) => (required || displayable) && !given.includes(name.toLowerCase()),
  );
  return open.some(({ required }) => required) ? { name, description, parameters: open } : undefined;
}

async function rugIn(line: string, { catalog, target }: CommandContext): Promise<Named | undefined> {
  const words = splitWords(line);
  const command = COMMANDS.find(({ name }) => name === (words[0]?.text.toLowerCase() ?? "help"));
  const { positional, parameters } = readArguments(words, command?.options ?? {});
  const typed = Object.keys(parameters);
  if (!command) {
    const handlers = await commandHandlers(new Home(target, catalog));
    const handler = handlers.find(({ rug }) => hasIntent(rug, positional.join(" ")));
    return handler && { rug: handler.rug, given: [...typed, ...Object.keys(handler.parameters)] };
  }
  const [, name = "", ...rest] = positional;
  const isEdit = command.name === "edit" && name !== "" && rest.length === 0;
  if (!(isEdit || (command.name === "generate" && rest.length === 1))) return undefined;
  const found = await findRug(catalog, target, name, isEdit ? "editor" : "generator");
  return found.status === "found"
    ? { rug: found.rug, given: isEdit ? typed : [...typed, PROJECT_NAME] }
    : undefined;
}
