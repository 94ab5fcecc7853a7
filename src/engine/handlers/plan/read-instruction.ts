import { RugError } from "../../errors.ts";
import { toNodes } from "../../query/guest-node.ts";
import { readMember } from "../../query/properties.ts";
import type { Part } from "./part.ts";
import { type EditTarget, INSTRUCTION_KINDS, type Instruction, type SecretReference } from "./plan.ts";

const TARGET_KINDS = new Map<unknown, EditTarget["kind"]>([
  ["github-pull-request", "pull-request"],
  ["github-branch", "branch"],
  ["direct", "branch"],
]);

export function readInstruction(part: Part, { isAction = false } = {}): Instruction {
  part.reading.count("instructions");
  if (!part.isSet) part.expected("an instruction");
  const kind =
    INSTRUCTION_KINDS.find((known) => known === part.get("kind").value) ??
    part.get("kind").expected(`one of ${INSTRUCTION_KINDS.join(", ")}`);
  const instruction = {
    kind,
    name: readName(part.get("name")),
    ...readParameters(part.get("parameters"), kind),
  };
  if (kind !== "edit" && kind !== "generate" && kind !== "review") return instruction;
  const project = readProject(part.get("project"));
  if (!project && !isAction) part.get("project").expected("a repository's name");
  if (kind === "review") return { ...instruction, project, ...readReviewed(part) };
  const target = part.get("target").optional;
  return {
    ...instruction,
    project,
    target: target && readTarget(target),
    commitMessage: part.get("commitMessage").optionalText(),
  };
}

function readName(part: Part): string {
  const isCoordinate = part.get("name").isSet;
  if (isCoordinate) return ["group", "artifact", "name"].map((key) => part.get(key).text()).join(":");
  return part.optionalText() ?? part.expected("the name of a Rug or a function");
}

/** Early archives pass the `Project` or `Repo` itself. */
function readProject(part: Part): string | undefined {
  const [node] = toNodes(part.value);
  if (!node) return part.optionalText();
  const [owner, name] = [readMember(node, "owner"), readMember(node, "name")];
  if (typeof name !== "string") return part.expected("a repository's name");
  return part.reading.mark.erase(typeof owner === "string" ? `${owner}/${name}` : name);
}

function readReviewed(part: Part): Pick<Instruction, "branch" | "pullRequest"> {
  const branch = part.get("branch").optionalText();
  const number = part.get("pullRequest").optional;
  if (!number) return { branch };
  if (branch !== undefined) part.refuse("has both a branch and a pullRequest. Keep one.");
  // A command's parameters are text.
  if (!/^[1-9]\d{0,9}$/.test(String(number.value))) number.expected("the number of a pull request");
  return { pullRequest: Number(number.value) };
}

function readTarget(part: Part): EditTarget {
  const kind = part.get("kind");
  return {
    kind: TARGET_KINDS.get(kind.value) ?? kind.expected("github-pull-request or github-branch"),
    baseBranch: part.get("baseBranch").optionalText(),
    headBranch: part.get("headBranch").optionalText(),
    title: part.get("title").optionalText(),
    body: part.get("body").optionalText(),
  };
}

function readParameters(part: Part, kind: Instruction["kind"]): Pick<Instruction, "parameters" | "secrets"> {
  const { mark } = part.reading;
  const parameters: [string, string][] = [];
  const secrets: SecretReference[] = [];
  for (const [key, value] of Object.entries(part.optional?.fields() ?? {})) {
    // With `parameters: this`, the second kind is the handler's own metadata.
    if (value === null || key.startsWith("__")) continue;
    const [parameter, isInJson] = [mark.erase(key), typeof value !== "string"];
    if (parameter !== key) part.refuse(`has a secret in the name of ${parameter}. Put it in a value.`);
    const text = isInJson ? JSON.stringify(value) : String(value);
    parameters.push([parameter, mark.erase(text)]);
    if (kind !== "execute") continue;
    for (const found of findSecrets(part.get(key), text)) secrets.push({ ...found, parameter, isInJson });
  }
  return { parameters: Object.fromEntries(parameters), secrets: secrets.length > 0 ? secrets : undefined };
}

function findSecrets(part: Part, text: string): Pick<SecretReference, "path" | "offset">[] {
  try {
    return part.reading.mark.find(text, part.reading.declaredSecrets);
  } catch (error) {
    if (error instanceof RugError) part.refuse(error.reason);
    throw error;
  }
}
