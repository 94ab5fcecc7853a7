import type { Refusal } from "../../delivery/edit-request.ts";
import { findRug } from "../../delivery/find-rug.ts";
import { CannotCreateError, type Creator } from "../../delivery/generate/creator.ts";
import { generateInto } from "../../delivery/generate/into-repository.ts";
import type { GenerateOutcome, GenerateRequest } from "../../delivery/generate/project.ts";
import { fullName, webUrlOf } from "../../delivery/github/repository.ts";
import { blocks, code, link, type Markdown, md, plural } from "../../delivery/markdown.ts";
import { RugError } from "../../engine/errors.ts";
import type { Arguments } from "../command-line.ts";
import { placeOf, recordRun } from "../recorded-edit.ts";
import type { Command, CommandContext } from "./command.ts";
import { editReply, runLink } from "./edit-reply.ts";
import { commandToCopy, explainMiss } from "./rug-text.ts";

export const generate: Command = {
  name: "generate",
  operands: "NAME PROJECT [key=value …]",
  options: { public: null, into: "FOLDER", base: "BRANCH", preview: null, confirm: "CODE" },
  summary: "Creates a repository from a generator, or with `--into`, adds the project to this one.",
  needs: "write",
  async run(input, context) {
    const { conversation, target, catalog, runs, newRepositories } = context;
    const request = await readRequest(input, context);
    const chosen = await findRug(catalog, target, request.rug, "generator");
    if (chosen.status !== "found") return explainMiss(chosen, "a generator");
    const { repository } = target.access;
    const recorder = { runs, key: conversation.key, publicUrl: target.services.publicUrl };
    if (request.project.folder !== undefined) {
      const outcome = await recordRun(recorder, placeOf(repository), request, (linked, onStep) =>
        generateInto(target, linked, chosen, onStep),
      );
      return generateReply(outcome);
    }

    const creator = await creatorFor(request, context);
    if (creator instanceof CannotCreateError) {
      const instead = { ...request, project: { name: request.project.name, folder: request.project.name } };
      const offer = md`${creator.message} To add the project to this one, as a pull request:`;
      return blocks(offer, commandToCopy(chosen.rug, instead));
    }
    if (!creator) return askToSignIn(request, context);
    const place = { repositoryName: `${repository.owner}/${request.project.name}` };
    const outcome = await recordRun(recorder, place, request, (linked, onStep) =>
      newRepositories.generate(creator, linked, chosen, onStep),
    );
    return generateReply(outcome);
  },
};

async function readRequest(input: Arguments, { conversation }: CommandContext): Promise<GenerateRequest> {
  const { positional, parameters, options } = input;
  const [rug, name, ...strays] = positional;
  if (!(rug && name)) throw new RugError("Name the generator, and then the new project.");
  if (strays.length > 0) throw new RugError("After the two names, write parameters as `key=value`.");
  const folder = options.get("into");
  if (options.has(folder === undefined ? "base" : "public")) {
    throw new RugError("`--public` is for a new repository, and `--base` goes with `--into`.");
  }
  return {
    rug,
    parameters,
    project: { name, folder, isPublic: options.has("public") },
    base: folder === undefined ? undefined : (options.get("base") ?? (await conversation.branch())),
    preview: options.has("preview"),
    confirmed: options.get("confirm"),
    isRetry: conversation.isRetry,
    requester: conversation.requester,
    origin: conversation.url,
  };
}

async function creatorFor(
  { project: { isPublic } }: GenerateRequest,
  { newRepositories, target, conversation: { requester } }: CommandContext,
): Promise<Creator | CannotCreateError | undefined> {
  try {
    return await newRepositories.creatorFor({ owner: target.access.repository.owner, requester, isPublic });
  } catch (error) {
    if (error instanceof CannotCreateError) return error;
    throw error;
  }
}

async function askToSignIn(request: GenerateRequest, context: CommandContext): Promise<Markdown> {
  const { conversation, target, users } = context;
  const name = `${target.access.repository.owner}/${request.project.name}`;
  const url = await users.signInUrl({
    purpose: `Create the repository ${name} with ${request.rug}, as you.`,
    login: conversation.requester,
    job: conversation.again,
  });
  const why = md`Rug has to act as you to create ${code(name)}`;
  if (!url)
    return md`${why}, but signing in is not set up here. Create it by hand, and run this command there with \`--into .\``;
  return md`${why}. ${link("Sign in with GitHub", url)}, and ${conversation.again ? "it will go on" : "ask again"}.`;
}

export function generateReply(outcome: GenerateOutcome | Refusal): Markdown {
  if (outcome.status === "refused") return md`The project was not generated. ${outcome.reason}`;
  if (outcome.status !== "created") return editReply(outcome);
  const { repository, edit } = outcome;
  const files = plural(edit.result.changes.length, "file");
  const made = link(code(fullName(repository)), webUrlOf(repository));
  return blocks(
    md`${made} is ready. Its first commit has ${files} from ${code(edit.rug.name)}.`,
    runLink(edit),
  );
}
