import { isLasting } from "../delivery/faults.ts";
import { blocks, code, type Markdown, md } from "../delivery/markdown.ts";
import { didYouMean } from "../engine/nearest.ts";
import { readArguments, splitWords } from "./command-line.ts";
import { type Command, type CommandContext, usageOf } from "./commands/command.ts";
import { COMMANDS } from "./commands/index.ts";

/** Runs what follows `/rug`, and replies exactly once unless it rejects. */
export async function runCommand(line: string, context: CommandContext): Promise<void> {
  await context.conversation.reply(await answer(line, context));
}

async function answer(line: string, context: CommandContext): Promise<Markdown> {
  const [, name = "", rest = ""] = /^(\S+)(.*)$/s.exec(line.trim() || "help") ?? [];
  const command = COMMANDS.find((known) => known.name === name.toLowerCase());
  if (!command) {
    const hint = didYouMean(
      name,
      COMMANDS.map((known) => known.name),
    );
    return md`There is no command ${code(name)}. ${`${hint} \`/rug help\` lists the commands and editors.`}`;
  }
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
