import { createHash } from "node:crypto";
import { archiveName } from "../engine/archive/archive.ts";
import { isSecretParameter, maskParameters } from "../engine/operations/parameters.ts";
import { formatRugName, wordsOf } from "../registry/names.ts";
import type { FoundRug } from "../registry/resolve.ts";
import type { Edit, EditRequest } from "./edit-request.ts";
import { clip, oneLine } from "./markdown.ts";

type NamedRun = FoundRug &
  Pick<Edit, "result" | "update"> & {
    request: Pick<EditRequest, "parameters" | "requester" | "project" | "proposal">;
  };

const TITLE_LIMIT = 72;
const GITHUB_TITLE_LIMIT = 256;
const MOST_NOTES = 20;

/** Titles and commit messages have no escapes, so what would close an issue or skip CI stays out of them. */
const DIRECTIVE = /#\d|\bGH-\d|\/(?:issues|pull)\/\d|\[(?:skip|no|ci|actions) \w+\]/i;

export function qualifiedName({ archive: { manifest }, rug }: FoundRug): string {
  return formatRugName({ archive: archiveName(manifest), name: rug.name, version: manifest.version });
}

/** One for each archive, Rug, parameters and base. Open pull requests are found by it, so it must not change. */
export function branchName({ archive, rug, result, base, request, update }: Edit): string {
  // A project has one update at a time, whatever the answers.
  const parameters = update
    ? { update: update.folder }
    : Object.entries(result.parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  const folder = request.project ? [request.project.folder] : [];
  const identity = JSON.stringify([archiveName(archive.manifest), rug.name, parameters, base, ...folder]);
  const hash = createHash("sha256").update(identity).digest("hex").slice(0, 10);
  return branchPrefix(rug.name, update && "update-") + hash;
}

/** Set when the request, and not the edit, decides the branch. */
export function namedBranch({ refreshes, proposal }: EditRequest): string | undefined {
  return refreshes ?? proposal?.head;
}

/** The part of a branch's name that is known before the Rug has run. */
export function branchPrefix(rugName: string, purpose = ""): string {
  return `rug/${purpose}${wordsOf(rugName).join("-").toLowerCase().slice(0, 50)}-`;
}

/** "Add Hystrix (module=orders)", with as many of the chosen parameters as fit. */
export function titleOf({ rug, request, update }: NamedRun): string {
  const chosen = oneLine(request.proposal?.title ?? "");
  if (chosen) return clip(chosen, GITHUB_TITLE_LIMIT);
  if (update) {
    // Without the version, since the title stays when a newer one comes.
    const project = update.folder && !DIRECTIVE.test(update.folder) ? update.folder : "the project";
    return clip(oneLine(`Update ${project} from its generator, ${wordsOf(rug.name).join(" ")}`), TITLE_LIMIT);
  }
  const project = request.project && !DIRECTIVE.test(request.project.name) ? `: ${request.project.name}` : "";
  const name = clip(wordsOf(rug.name).join(" ") + project, TITLE_LIMIT);
  const withParameters = (shown: string[]): string => (shown.length ? `${name} (${shown.join(", ")})` : name);
  const shown: string[] = [];
  for (const { name: key, default: fallback } of rug.parameters) {
    const value = request.parameters[key];
    if (!value || value === fallback || isSecretParameter(key)) continue;
    const text = oneLine(`${key}=${value}`);
    const isInert = !(DIRECTIVE.test(text) || /\B@/.test(text));
    if (isInert && withParameters([...shown, text]).length <= TITLE_LIMIT) shown.push(text);
  }
  return withParameters(shown);
}

/** Ends in trailers that record where the change came from. */
export function commitMessage(edit: NamedRun): string {
  const notes = edit.result.notes
    .map((note) => clip(oneLine(note), 300).replace(/\B@+(?=\w)/g, ""))
    .filter((note) => !DIRECTIVE.test(note))
    .slice(0, MOST_NOTES)
    .map(asBullet);
  const parameters = maskParameters(edit.result.parameters);
  const trailers = [
    `Rug: ${trailerValue(qualifiedName(edit))}`,
    ...(Object.keys(parameters).length > 0 ? [`Rug-Parameters: ${inertJson(parameters)}`] : []),
    ...(edit.request.requester ? [`Rug-Requested-By: ${trailerValue(edit.request.requester)}`] : []),
  ];
  const subject = edit.request.proposal?.commitMessage?.replaceAll("\0", "").trim() || titleOf(edit);
  return [subject, notes.join("\n"), trailers.join("\n")].filter(Boolean).join("\n\n");
}

/** Wrapped as git expects. No line starts at the margin, where it could pass for a trailer. */
function asBullet(note: string): string {
  return `- ${(note.match(/\S.{0,69}(?= |$)|\S+/g) ?? []).join("\n  ")}`;
}

function trailerValue(text: string): string {
  return /^[\w.:+-]+(?:@[\w.+-]+)?$/.test(text) && !DIRECTIVE.test(text) ? text : inertJson(text);
}

/** JSON that reads back the same, but in which GitHub finds nothing to act on. */
function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[@#[\u2028\u2029]|(?<=GH)-|(?<=issues|pull)\//gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
