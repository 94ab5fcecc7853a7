import type { EditRequest } from "../../delivery/edit-request.ts";
import type { LookupMiss } from "../../delivery/find-rug.ts";
import {
  type Block,
  blocks,
  code,
  codeBlock,
  joined,
  list,
  type Markdown,
  md,
  table,
} from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import type { RugInfo } from "../../engine/archive/archive.ts";
import { acceptedValues, isSecretParameter, PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { quoteValue } from "../command-line.ts";

export function parameterTable({ parameters }: RugInfo): Markdown {
  const shown = parameters.filter(({ displayable, required }) => displayable || required);
  if (shown.length === 0) return md`It takes no parameters.`;
  return table(
    ["Parameter", "Required", "Default", "Meaning", "Accepts"],
    shown.map((parameter) => [
      code(parameter.name),
      parameter.required ? "yes" : "no",
      parameter.default ? code(parameter.default) : "",
      parameter.description ?? parameter.displayName ?? "",
      acceptedValues(parameter),
    ]),
  );
}

/** Keeps the given values, and has a placeholder for each that is missing, secret or `wrong`. */
export function pairsToCopy(
  { parameters }: RugInfo,
  given: Record<string, string>,
  wrong: string[],
): string[] {
  return parameters.flatMap(({ name, required }) => {
    const value = given[name];
    return value === undefined && !required ? [] : pairToCopy(name, value, wrong);
  });
}

function pairToCopy(name: string, value: string | undefined, wrong: string[]): string {
  const isKept = value !== undefined && !wrong.includes(name) && !isSecretParameter(name);
  return `${name}=${isKept ? quoteValue(value) : `<${name}>`}`;
}

export function commandToCopy(rug: RugInfo, request: EditRequest, wrong: string[] = []): Markdown {
  // An editor that needs other parameters needs another pull request.
  if (request.update || (request.refreshes && wrong.length === 0)) return refreshToCopy(rug, request, wrong);
  const parameters = rug.parameters.filter(({ name }) => !(request.project && name === PROJECT_NAME));
  const pairs = pairsToCopy({ ...rug, parameters }, request.parameters, wrong);
  const base = request.base ? ["--base", quoteValue(request.base)] : [];
  const preview = request.preview ? ["--preview"] : [];
  const confirm = request.confirmed && wrong.length === 0 ? ["--confirm", quoteValue(request.confirmed)] : [];
  return codeBlock([...commandFor(request), ...pairs, ...base, ...preview, ...confirm].join(" "));
}

/** Only an update takes answers, and only those that its record lacks or that are to change. */
function refreshToCopy(rug: RugInfo, request: EditRequest, wrong: string[]): Markdown {
  const { update, refreshes, parameters, preview, confirmed } = request;
  const folder = update && !refreshes && update.folder ? [quoteValue(update.folder)] : [];
  // A wrong one that nobody gave may be a parameter of the older version alone.
  const isMisspelt = (name: string): boolean =>
    wrong.includes(name) && name in parameters && !rug.parameters.some((known) => known.name === name);
  const names = update
    ? [...new Set([...Object.keys(parameters), ...wrong])].filter((name) => !isMisspelt(name))
    : [];
  const pairs = names.map((name) => pairToCopy(name, parameters[name], wrong));
  const confirm = confirmed && wrong.length === 0 ? ["--confirm", quoteValue(confirmed)] : [];
  return codeBlock(
    ["/rug refresh", ...folder, ...pairs, ...(preview ? ["--preview"] : []), ...confirm].join(" "),
  );
}

function commandFor({ rug, project }: EditRequest): string[] {
  if (!project) return ["/rug edit", quoteValue(rug)];
  const { name, folder, isPublic } = project;
  const place = folder === undefined ? [] : ["--into", quoteValue(folder || ".")];
  return ["/rug generate", quoteValue(rug), quoteValue(name), ...place, ...(isPublic ? ["--public"] : [])];
}

export function brokenArchive(problem: string): Markdown {
  return blocks(
    md`This repository's own Rugs, in \`.atomist\` on its default branch, cannot be read:`,
    codeBlock(problem),
  );
}

export function missingArchives(names: readonly string[] = []): Block {
  return (
    names.length > 0 &&
    md`\`.github/rug.yml\` lists archives that cannot be found: ${joined(names.map(code))}.`
  );
}

export function explainMiss(miss: LookupMiss, wanted = "an editor"): Markdown {
  switch (miss.status) {
    case "broken-archive":
      return brokenArchive(miss.problem);
    case "other-kind":
      return md`${code(miss.rug.name)} is not ${wanted}; its kind is ${code(miss.rug.kind)}.`;
    case "other-version":
      return md`${code(miss.name)} is not available here, but ${code(qualifiedName(miss))} is.`;
    case "unknown":
      return blocks(
        md`There is no Rug named ${code(miss.name)} here.${miss.nearest.length > 0 ? md` Did you mean:` : ""}`,
        miss.nearest.length > 0 &&
          list(miss.nearest.map(({ rug }) => md`${code(rug.name)}: ${asSentence(rug.description)}`)),
        missingArchives(miss.missing),
        md`\`/rug help\` lists them all.`,
      );
  }
}
