import { isLasting } from "../delivery/faults.ts";
import { blocks, code, type Markdown, md } from "../delivery/markdown.ts";
import { readArguments, splitWords } from "./command-line.ts";
import { type Command, type CommandContext, usageOf } from "./commands/command.ts";
import { COMMANDS } from "./commands/index.ts";
import { runIntent } from "./commands/intent.ts";

/** Runs what follows `/rug`. A built-in command replies exactly once unless it rejects. */
export async function runCommand(line: string, context: CommandContext): Promise<void> {
  const [, name = "", rest = ""] = /^(\S+)(.*)$/s.exec(line.trim() || "help") ?? [];
  const command = COMMANDS.find((known) => known.name === name.toLowerCase());
  const names = COMMANDS.map((known) => known.name);
  const reply = await (command ? answer(command, rest, context) : runIntent(line.trim(), context, names));
  if (reply) await context.conversation.reply(reply);
}

async function answer(command: Command, rest: string, context: CommandContext): Promise<Markdown> {
  if (context.permission !== "write" && context.permission !== command.needs) {
    const usage = code(`/rug ${command.name}`);
    return md`${usage} needs ${command.needs} permission on this repository. Ask a maintainer to run it.`;
  }
  const acknowledged = context.conversation.acknowledge();
  return execute(command, rest, context).finally(() => acknowledged);
}

async function execute(command: Command, line: string, context: CommandContext): Promise<Markdown> {
  try {
    return await command.run(readArguments(splitWords(line), command.options), context, COMMANDS);
  } catch (error) {
    if (!isLasting(error)) throw error;
    return blocks(md`${error.message}`, md`Usage: ${code(usageOf(command))}`);
  }
}
