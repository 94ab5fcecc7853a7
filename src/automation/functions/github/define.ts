import { z } from "zod";
import { createClient, type GitHubClient, isRefusal, statusOf } from "../../../delivery/github/client.ts";
import { inRepository } from "../../../delivery/github/repository.ts";
import { messageOf, RugError } from "../../../engine/errors.ts";
import { SignInError } from "../../secrets/call-secrets.ts";
import type { FunctionResponse, Need } from "../call.ts";
import { type FunctionContext, type RugFunction, readParameters } from "../rug-function.ts";
import { accountName } from "./parameters.ts";

export interface GitHubContext extends FunctionContext {
  /** Always for the GitHub that the server is set up for. A handler's `apiUrl` is never read. */
  github: GitHubClient;
  repo: { owner: string; repo: string };
}

interface Definition<Shape extends z.ZodRawShape> {
  name: string;
  /** Beside `owner` and `repo`. */
  parameters: Shape;
  /** By default, write. */
  needs?: Need;
  /** The installation's token will not do. */
  needsUser?: boolean;
  /** By default, true. */
  isRepeatable?: boolean;
  /** Returns what becomes the body, as JSON. */
  run(parameters: z.output<z.ZodObject<Shape>>, context: GitHubContext): Promise<unknown>;
}

/** For a look-up to which "there is none" is an answer. */
export async function unlessMissing<Data>(request: Promise<{ data: Data }>): Promise<Data | undefined> {
  try {
    return (await request).data;
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

export function githubFunction<Shape extends z.ZodRawShape>(definition: Definition<Shape>): RugFunction {
  return {
    name: definition.name,
    extension: "com.atomist.rug:rug-functions-github",
    isRepeatable: () => definition.isRepeatable ?? true,
    run: (context) => run(definition, context),
  };
}

const PLACE = z.object({ owner: accountName.optional(), repo: accountName.optional() });

async function run<Shape extends z.ZodRawShape>(
  definition: Definition<Shape>,
  context: FunctionContext,
): Promise<FunctionResponse> {
  const { call, secrets, options } = context;
  const { instruction, home } = call;
  if (instruction.secrets?.length) throw new RugError("It would publish a secret. Take the #{…} out.");
  const parameters = readParameters(z.object(definition.parameters), instruction.parameters);
  // Handlers pass a field that they never set as empty text.
  const { owner = home.repository.owner, repo: name = home.repository.name } = readParameters(PLACE, {
    owner: instruction.parameters.owner || undefined,
    repo: instruction.parameters.repo || undefined,
  });
  const access = await call.accessTo({ owner, name }, definition.needs ?? "write");
  const asUser = definition.needsUser || secrets.actsAsUser;
  const github = asUser ? createClient(options.github, await secrets.userToken()) : access.github;
  try {
    const result = await definition.run(parameters, {
      ...context,
      github,
      repo: inRepository(access.repository),
    });
    return { status: "success", code: 200, body: toJson(result) };
  } catch (error) {
    if (asUser && statusOf(error) === 401) throw new SignInError();
    // The two others are how GitHub says that a pull request cannot be merged.
    if (!(isRefusal(error) || [405, 409].includes(statusOf(error) ?? 0))) throw error;
    const { status: code, data } = (error as { response: { status: number; data: unknown } }).response;
    const msg = `GitHub refused ${definition.name}: ${messageOf(error)}`;
    return { status: "failure", code, msg, body: JSON.stringify(data) };
  }
}

/** Octokit gives an id above 2^53 as a bigint. */
function toJson(data: unknown): string | undefined {
  return JSON.stringify(data, (_, value) => (typeof value === "bigint" ? String(value) : value));
}
