import { text } from "node:stream/consumers";
import type { Command } from "commander";
import type { SecretInfo } from "../../store/secrets.ts";
import { UsageError } from "../exit.ts";
import { addGlobalOptions, type GlobalOptions } from "../global-options.ts";
import { columns } from "../print/text.ts";
import { askUnseen } from "../prompts.ts";
import { AppClient } from "../registry/app-client.ts";
import { stdout } from "../terminal.ts";

interface SecretOptions extends GlobalOptions {
  team?: string;
  user?: boolean;
  host?: string[];
  for?: string[];
}

/** The secrets of the user or of a team, on the App. */
class RemoteSecrets {
  readonly #app: AppClient;

  constructor(readonly options: SecretOptions) {
    if (Boolean(options.team) === Boolean(options.user)) {
      throw new UsageError("Say whose secrets: --user, --team OWNER or --team OWNER/REPO.");
    }
    this.#app = AppClient.required(options);
    this.#app.requireToken("of yours");
  }

  request<Data>(name: string | undefined, init?: RequestInit): Promise<Data> {
    const query = new URLSearchParams({ team: this.options.team ?? "" });
    return this.#app.json(
      `secrets${name === undefined ? "" : `/${encodeURIComponent(name)}`}?${query}`,
      init,
    );
  }
}

export function define(command: Command): void {
  const add = (
    usage: string,
    summary: string,
    act: (secrets: RemoteSecrets, words: string[]) => Promise<void>,
  ): Command => {
    const action = command
      .command(usage)
      .description(summary)
      .option("--team <owner[/repo]>", "an organisation's or a repository's secrets")
      .option("--user", "your own secrets")
      .option("--json", "print JSON");
    addGlobalOptions(action);
    return action.action(() => act(new RemoteSecrets(action.optsWithGlobals()), action.args));
  };
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(",")];
  add("set <name>", "set a secret, reading its value from stdin or a prompt", set)
    .requiredOption("--host <host>", "where it may be sent; repeatable", repeated)
    .option("--for <group:artifact|owner/repo>", "whose handlers may use it; repeatable", repeated)
    .allowExcessArguments();
  add("list", "list secrets, without their values", list);
  add("remove <name>", "remove a secret", remove);
}

async function set(secrets: RemoteSecrets, [name = "", ...rest]: string[]): Promise<void> {
  if (rest.length > 0 || name.includes("=")) {
    throw new UsageError(
      "A value is never an argument, which your shell's history would keep. Pipe it in, or wait for the prompt.",
    );
  }
  const { host: hosts = [], for: users, team, json } = secrets.options;
  const value = process.stdin.isTTY ? await askUnseen(`Value of ${name}: `) : await text(process.stdin);
  const answer = await secrets.request(name, {
    method: "PUT",
    body: JSON.stringify({ value, hosts, for: users }),
  });
  if (json) stdout.json(answer);
  else
    stdout.line(
      `Set secret://${team ? "team" : "user"}?path=${name}. It is sent only to ${hosts.join(", ")}.`,
    );
}

async function list(secrets: RemoteSecrets): Promise<void> {
  const answer = await secrets.request<{ secrets: SecretInfo[] }>(undefined);
  if (secrets.options.json) return stdout.json(answer);
  const rows = answer.secrets.map(({ path, hosts, archives, repositories, setBy, setAt }) => [
    path,
    `to ${hosts.join(", ")}`,
    `for ${[...archives, ...repositories.map(({ name }) => name)].join(", ") || secrets.options.team}`,
    `set by ${setBy} on ${setAt.slice(0, 10)}`,
  ]);
  stdout.line(rows.length > 0 ? columns(rows) : "There are no secrets.");
}

async function remove(secrets: RemoteSecrets, [name]: string[]): Promise<void> {
  const answer = await secrets.request(name, { method: "DELETE" });
  if (secrets.options.json) stdout.json(answer);
  else stdout.line(`Removed ${name}.`);
}
