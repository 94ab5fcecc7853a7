import { declareRug, extendList, rugDecorator } from "../../internal/metadata";
import type { Project } from "../model/Project";
import type { BaseParameter } from "./RugOperation";

export * from "../../internal/handler-decorators";

/** Marks a class with an `edit` method. Given one argument, that is the description. */
export function Editor(name: string, description?: string): (target: object) => void {
  return rugDecorator("editor", name, description);
}

/** Marks a class with a `populate` method. Given one argument, that is the description. */
export function Generator(name: string, description?: string): (target: object) => void {
  return rugDecorator("generator", name, description);
}

/** Marks a field that the user fills in. Its initial value is the default. It always receives text. */
export function Parameter(details: BaseParameter): (target: object, field: string) => void {
  return (target, field) => {
    declareParameter(target, field, details);
  };
}

/** Words to find the Rug by. */
export function Tags(...tags: string[]): (target: object) => void {
  return (target) => {
    declareTags(target, tags);
  };
}

/** The editor is not applicable unless this holds. The description completes "It needs …". */
export function Precondition(
  description: string,
  holds: (this: any, project: Project) => boolean,
): (target: object) => void {
  // Decorators apply from the bottom up, and conditions should run as they read.
  return (target) => extendList(target, "__preconditions", (later) => [{ description, holds }, ...later]);
}

/** The editor has nothing to do while this holds, and has failed if it does not hold afterwards. */
export function Postcondition(
  description: string,
  holds: (this: any, project: Project) => boolean,
): (target: object) => void {
  return (target) => extendList(target, "__postconditions", (later) => [{ description, holds }, ...later]);
}

// The `declare…` functions do for plain JavaScript what the decorators do for TypeScript.

export function declareEditor<Rug extends object>(rug: Rug, description: string, name?: string): Rug {
  declareRug(rug, "editor", description, name);
  return rug;
}

export function declareGenerator<Rug extends object>(rug: Rug, description: string, name?: string): Rug {
  declareRug(rug, "generator", description, name);
  return rug;
}

export function declareParameter<Rug extends object>(rug: Rug, field: string, details: BaseParameter): Rug {
  extendList<{ name: string }>(rug, "__parameters", (others) => [
    ...others.filter(({ name }) => name !== field),
    { ...details, name: field },
  ]);
  return rug;
}

export function declareTags<Rug extends object>(rug: Rug, tags: string[]): Rug {
  extendList<string>(rug, "__tags", (others) => [...new Set([...tags, ...others])]);
  return rug;
}
