import { basename, resolve } from "node:path";
import type { Command } from "commander";
import type { RepositoryName } from "../../automation/graph/chat.ts";
import { handlersForIntent } from "../../automation/intents.ts";
import { didYouMean } from "../../engine/nearest.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import { UsageError } from "../exit.ts";
import { findRug } from "../find-rug.ts";
import { addHandlerOptions, type HandlerOptions, LocalSurroundings } from "../local-handlers.ts";
import { readParameters } from "../parameters.ts";
import { exitCodeFor, handlerData, printHandler } from "../print/plan.ts";
import { stdout } from "../terminal.ts";
import { archiveRoot, Workspace } from "../workspace.ts";

interface CommandOptions extends HandlerOptions {
  repository?: string;
}

export function define(command: Command): void {
  command
    .argument("<intent>", "a handler's intent, or [group:artifact:]Name")
    .argument("[parameters...]", "key=value, for mapped parameters too")
    .option("--repository <owner/repo>", "where the command is given");
  addHandlerOptions(command).action((first: string, rest: string[]) => {
    const options = command.optsWithGlobals<CommandOptions>();
    // An intent needs no quotes: its words run up to the first parameter.
    const firstPair = [...rest, "="].findIndex((word) => word.includes("="));
    const phrase = [first, ...rest.slice(0, firstPair)].join(" ");
    const given = readParameters(rest.slice(firstPair));
    const repository = readRepository(options);
    return Workspace.run(options, async (workspace) => {
      const { engine } = workspace;
      const found = await findHandler(workspace, phrase, options);
      const request = new LocalSurroundings(repository, options, engine.limits).request(found, given);
      const run = { found, result: await engine.handleCommand(request) };
      if (options.json) stdout.json(handlerData(run));
      else printHandler(run, options);
      return exitCodeFor([run]);
    });
  });
}

function readRepository({ repository, changeDir }: CommandOptions): RepositoryName {
  if (repository === undefined)
    return { owner: "local", name: basename(archiveRoot(changeDir) ?? resolve(changeDir)) };
  const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(repository) ?? [];
  if (!owner || !name) throw new UsageError(`--repository takes OWNER/REPO, not "${repository}".`);
  return { owner, name };
}

async function findHandler(workspace: Workspace, phrase: string, options: CommandOptions): Promise<FoundRug> {
  const archives = options.local || archiveRoot(".") ? [await workspace.localArchive()] : [];
  if (!options.local && handlersForIntent(archives, phrase).length === 0)
    archives.push(...(await workspace.sharedArchives()));
  const [found, rival] = handlersForIntent(archives, phrase);
  if (found && rival?.archive === found.archive) {
    throw new UsageError(
      `Both ${found.rug.name} and ${rival.rug.name} answer to "${phrase}". Give one of those names.`,
    );
  }
  if (found) return found;
  if (!/\s/.test(phrase)) return findRug(workspace, { name: phrase, kind: "command-handler", options });
  const intents = archives.flatMap(({ rugs }) => rugs.flatMap(({ handler }) => handler?.intents ?? []));
  const known = intents.map((intent) => `"${intent}"`);
  const advice =
    didYouMean(`"${phrase}"`, known) || (known.length > 0 ? ` The intents are ${known.join(", ")}.` : "");
  throw new UsageError(`No command handler has the intent "${phrase}".${advice}`);
}
