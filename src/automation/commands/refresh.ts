import type { EditRequest } from "../../delivery/edit-request.ts";
import { checkFolder } from "../../delivery/generate/project.ts";
import { deliverUpdate, findOrigin, newestGenerator } from "../../delivery/generate/update.ts";
import { blocks, code, joined, type Markdown, md, plural } from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { KeptPullRequest } from "../../delivery/upkeep/kept-pull-request.ts";
import { RugError } from "../../engine/errors.ts";
import { placeOf, recordRun } from "../recorded-edit.ts";
import { refresh as refreshPullRequest } from "../upkeep/refresh.ts";
import type { Command, CommandContext } from "./command.ts";
import { editReply } from "./edit-reply.ts";

const MOST_NAMED = 10;

type Asked = Pick<EditRequest, "parameters" | "preview" | "confirmed">;

export const refresh: Command = {
  name: "refresh",
  operands: "[FOLDER] [key=value …]",
  options: { preview: null, confirm: "CODE" },
  summary:
    "On a pull request of Rug's, makes it again from the latest base. On an issue, brings a generated project up to its generator's newest version.",
  needs: "write",
  async run({ positional: [folder, ...strays], parameters, options }, context) {
    if (strays.length > 0) throw new RugError("After the folder, write answers as `key=value`.");
    const asked = { parameters, preview: options.has("preview"), confirmed: options.get("confirm") };
    const { issue } = context.conversation;
    if (!issue?.isPullRequest) return updateProject(folder && checkFolder(folder), asked, context);
    if (folder !== undefined) throw new RugError("To update the project in a folder, ask on an issue.");
    return onPullRequest(issue.number, asked, context);
  },
};

async function onPullRequest(number: number, asked: Asked, context: CommandContext): Promise<Markdown> {
  const pull = await KeptPullRequest.load(context.target, number);
  if (!pull)
    return md`This App has no record of opening this pull request, so it cannot refresh it. To update a generated project, ask on an issue.`;
  const { state, base, recipe } = pull.record;
  if (Object.keys(asked.parameters).length > 0 && !recipe?.request.update)
    throw new RugError("A refresh keeps the parameters. For other ones, ask for a new pull request.");
  const standing = state === "open" ? await pull.standing() : undefined;
  if (!standing)
    return md`This pull request is ${state === "merged" ? state : "closed"}, so there is nothing to refresh.`;
  if (standing.merging === "merged") return md`${code(base)} has this pull request's commits already.`;

  const { key } = context.conversation;
  const { status, text } = await refreshPullRequest(pull, standing, { ...context, key }, asked);
  if (status !== "nothing-left" || asked.preview) return text;
  await pull.close();
  return md`${text} Closed this pull request.`;
}

async function updateProject(
  folder: string | undefined,
  asked: Asked,
  context: CommandContext,
): Promise<Markdown> {
  const { conversation, target, catalog, runs } = context;
  const { repository } = target.access;
  const origin = await findOrigin((await target.clone(repository.defaultBranch)).source, folder);
  const newest = await newestGenerator(catalog, target, origin);
  const request = {
    ...asked,
    rug: qualifiedName(newest),
    update: { folder: origin.folder },
    isRetry: conversation.isRetry,
    requester: conversation.requester,
    origin: conversation.url,
  };
  const recorder = { runs, key: conversation.key, publicUrl: target.services.publicUrl };
  const outcome = await recordRun(recorder, placeOf(repository), request, (linked, onStep) =>
    deliverUpdate(catalog, target, linked, newest, onStep),
  );
  if (outcome.status === "no-change")
    return md`The project is up to date: ${code(request.rug)} is the newest version that is available here.`;
  const update = "edit" in outcome ? outcome.edit.update : undefined;
  if (!update?.conflicts.length) return editReply(outcome);
  const conflicts = plural(update.conflicts.length, "conflict");
  // A preview has no room for what the generator wanted, beside its diff.
  const paths = joined(update.conflicts.slice(0, MOST_NAMED).map(({ path }) => code(path)));
  return blocks(
    md`The update has ${conflicts}, where your version is kept: ${paths}. Its pull request is a draft, and shows what the generator wanted.`,
    editReply(outcome),
  );
}
