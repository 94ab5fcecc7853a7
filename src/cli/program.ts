import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { RateLimitError } from "../delivery/github/rate-limit.ts";
import { messageOf, RugError } from "../engine/errors.ts";
import { didYouMean } from "../engine/nearest.ts";
import { packagePath } from "../package-root.ts";
import { COMMANDS } from "./commands/index.ts";
import { EXIT, UsageError } from "./exit.ts";
import { addGlobalOptions, type GlobalOptions } from "./global-options.ts";
import { printError, stderr, stdout } from "./terminal.ts";

export async function runProgram(args: string[]): Promise<void> {
  const program = buildProgram();
  let options: GlobalOptions = {};
  program.hook("preAction", (_, command) => {
    options = command.optsWithGlobals();
  });
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error, options);
  }
}

function buildProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const program = new Command("rug")
    .description(description)
    .version(version, "-v, --version")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeErr: (text) => stderr.write(text) })
    .showHelpAfterError("Add --help to see the usage.");
  addGlobalOptions(program);
  for (const [name, { summary, aliases = [] }] of Object.entries(COMMANDS)) {
    program.command(name).aliases(aliases).description(summary);
  }
  program
    .command("help [command]")
    .description("show a command's arguments and flags")
    .action((name?: string) => showHelp(program, name));
  return program.hook("preSubcommand", (_, command) => complete(command));
}

async function complete(command: Command): Promise<void> {
  (await COMMANDS[command.name()]?.load())?.define(command);
  addGlobalOptions(command);
}

async function showHelp(program: Command, name?: string): Promise<void> {
  if (name === undefined || name === "help") return program.outputHelp();
  const command = program.commands.find((known) => [known.name(), ...known.aliases()].includes(name));
  if (!command)
    throw new UsageError(`There is no command ${name}.${didYouMean(name, Object.keys(COMMANDS))}`);
  await complete(command);
  command.outputHelp();
}

function report(error: unknown, options: GlobalOptions): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  const isExpected = error instanceof RugError || error instanceof RateLimitError;
  printError(isExpected && !options.error ? error.message : String(Object(error).stack ?? error));
  if (options.json)
    stdout.json({
      error: messageOf(error),
      location: error instanceof RugError ? error.location : undefined,
    });
  return error instanceof UsageError ? EXIT.usage : EXIT.failed;
}
