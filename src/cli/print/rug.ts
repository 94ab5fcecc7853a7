import type { ParameterInfo, RugInfo } from "../../engine/archive/archive.ts";
import { acceptedValues, isSecretParameter, PROJECT_NAME } from "../../engine/operations/parameters.ts";
import { columns, shellWord } from "./text.ts";

/** The command that runs each kind of Rug by its name. */
export const VERBS: Partial<Record<RugInfo["kind"], string>> = {
  editor: "edit",
  generator: "generate",
  reviewer: "review",
  "command-handler": "command",
};

export function aKind(kind: string): string {
  return `${kind.startsWith("e") ? "an" : "a"} ${kind.replace("-", " ")}`;
}

export function parameterTable(rug: RugInfo): string {
  const rows = typedParameters(rug).flatMap((parameter) => {
    const { name, required, default: fallback, description, displayName } = parameter;
    const lines = [
      description ?? displayName,
      `Accepts: ${acceptedValues(parameter)}`,
      fallback && `Default: ${fallback}`,
    ];
    return lines
      .flatMap((line) => line || [])
      .map((line, index) =>
        index === 0 ? [name, required ? "required" : "optional", line] : ["", "", line],
      );
  });
  return rows.length > 0 ? `Parameters:\n${columns(rows)}` : "It takes no parameters.";
}

/**
 * A command to copy. `words` come before the parameters. `kept` values stay, and the other required
 * parameters get a placeholder.
 */
export function runCommandFor(
  rug: RugInfo,
  words?: string[],
  kept: Record<string, string | undefined> = {},
): string {
  const verb = VERBS[rug.kind];
  if (!verb) return `rug describe ${shellWord(rug.name)}`;
  const pairs = typedParameters(rug).flatMap(({ name, required }) => {
    if (!required && !Object.hasOwn(kept, name)) return [];
    const value = isSecretParameter(name) || !Object.hasOwn(kept, name) ? undefined : kept[name];
    return `${shellWord(name)}=${shellWord(value ?? `<${name}>`)}`;
  });
  const start = (words ?? commandWords(rug, rug.name)).map(shellWord);
  return ["rug", verb, ...start, ...pairs].join(" ");
}

export function commandWords({ kind }: RugInfo, ...naming: string[]): string[] {
  return kind === "generator" ? [...naming, "my-project"] : naming;
}

function typedParameters({ kind, parameters }: RugInfo): ParameterInfo[] {
  return parameters.filter(
    ({ name, displayable, required }) =>
      (displayable || required) && !(kind === "generator" && name === PROJECT_NAME),
  );
}
