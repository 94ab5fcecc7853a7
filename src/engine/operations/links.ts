// How the Rugs of an archive refer to each other by name: conditions, and the DSL's calls.
import type { ParameterInfo, RugKind } from "../archive/archive.ts";
import { RugError } from "../errors.ts";
import { didYouMean } from "../nearest.ts";
import { findRug, pickRug } from "./find-rug.ts";
import type { LoadedRug } from "./loaded-archive.ts";

export interface Reference {
  name: string;
  kinds: RugKind[];
  /** For a call, the names of its arguments. */
  passed?: string[];
  line?: number;
  column?: number;
}

export interface Links {
  /** A DSL Rug has every value that it is given as a variable, declared or not. */
  isDsl: boolean;
  /** It shares the `.rug` file of another Rug. It is not listed, and may have namesakes. */
  isHelper: boolean;
  lets: string[];
  references: Reference[];
}

/** Gives a stranger's metadata its shape. */
export function readLinks({ isDsl, isHelper, lets, references }: Record<string, unknown>): Links {
  const texts = (value: unknown): string[] => [value ?? []].flat().map(String);
  return {
    isDsl: isDsl === true,
    isHelper: isHelper === true,
    lets: texts(lets),
    references: [references ?? []].flat().map((reference) => {
      const { name, kinds, passed, line, column } = Object(reference);
      return {
        name: String(name),
        kinds: texts(kinds) as RugKind[],
        passed: passed && texts(passed),
        line: Number(line) || undefined,
        column: Number(column) || undefined,
      };
    }),
  };
}

/** A caller takes on the parameters of its archive's callees, unless it gives them a value itself. */
export function inheritParameters(archiveName: string, rugs: readonly LoadedRug[]): void {
  const visited = new Set<LoadedRug>();
  const complete = (rug: LoadedRug): ParameterInfo[] => {
    if (visited.has(rug)) return rug.parameters;
    visited.add(rug);
    for (const { name, kinds, passed } of rug.links.references) {
      const callee = passed && pickRug(archiveName, rugs, { name, kinds, script: rug.script });
      if (!callee) continue;
      const known = [...passed, ...rug.links.lets, ...rug.parameters.map((own) => own.name)];
      rug.parameters.push(...complete(callee).filter((parameter) => !known.includes(parameter.name)));
    }
    return rug.parameters;
  };
  for (const rug of rugs) complete(rug);
}

export function checkReference(caller: LoadedRug, { name, kinds, passed = [] }: Reference): void {
  const callee = findRug(caller.archive, { name, kinds, script: caller.script });
  const declared = callee.parameters.map((parameter) => parameter.name);
  const unknown = passed.find((argument) => !declared.includes(argument));
  if (unknown)
    throw new RugError(`${callee.name} has no parameter ${unknown}.${didYouMean(unknown, declared)}`);
}
