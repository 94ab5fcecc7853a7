// The functions that an operator adds. Their form is public: see docs/functions.md.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { fullName } from "../../delivery/github/repository.ts";
import { messageOf, RugError } from "../../engine/errors.ts";
import type { FunctionResponse } from "./call.ts";
import type { FunctionContext, RugFunction } from "./rug-function.ts";

type Run = (parameters: Record<string, string>, context: object) => unknown;

const DEFINITION = z.strictObject({
  name: z.string().min(1),
  extension: z.string().regex(/^[\w.-]+:[\w.-]+$/, "Write it as group:artifact"),
  hosts: z.array(z.string().refine((host) => URL.canParse(`https://${host}`), "Not a host")).default([]),
  repeatable: z.boolean().default(false),
  run: z.custom<Run>((run) => typeof run === "function", "Not a function"),
});

type Definition = z.output<typeof DEFINITION>;

export async function loadOperatorFunctions(
  path: string,
  builtIn: readonly RugFunction[],
): Promise<RugFunction[]> {
  const fault = (reason: string): RugError => new RugError(`RUG_FUNCTIONS names ${path}, which ${reason}`);
  const module = await import(pathToFileURL(resolve(path)).href).catch((error: unknown) => {
    throw fault(`cannot be loaded: ${messageOf(error)}`);
  });
  const { data, error } = z.array(DEFINITION).safeParse(module.default);
  if (error) throw fault(`must export a list of functions by default.\n${z.prettifyError(error)}`);
  const names = [...builtIn, ...data].map(({ name }) => name);
  const taken = names.find((name, index) => names.indexOf(name) !== index);
  if (taken) throw fault(`defines ${taken}, a name that is taken. Choose another.`);
  return data.map((definition) => ({
    name: definition.name,
    extension: definition.extension,
    isRepeatable: () => definition.repeatable,
    run: (context) => runDefinition(definition, context),
  }));
}

async function runDefinition(
  { hosts, run }: Definition,
  { call, secrets }: FunctionContext,
): Promise<FunctionResponse> {
  const parameters = await secrets.fill(() => {
    throw new RugError("A GitHub token goes only to GitHub. Use a team's or a user's secret.");
  });
  if (secrets.hasFilled && hosts.length === 0)
    throw new RugError("It names no hosts, so it takes no secrets.");
  for (const host of hosts) secrets.checkDestination(new URL(`https://${host}`));
  const { key, requester, home } = call;
  try {
    const result = await run(parameters, { key, requester, repository: fullName(home.repository) });
    return { status: "success", body: typeof result === "string" ? result : JSON.stringify(result) };
  } catch (error) {
    // Without its cause, which could carry a secret into a log.
    throw new RugError(messageOf(error));
  }
}
