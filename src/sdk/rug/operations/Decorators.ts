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

/** Marks a class with a `review` method, which returns a `ReviewResult`. */
export function Reviewer(name: string, description?: string): (target: object) => void {
  return rugDecorator("reviewer", name, description);
}

/** Marks a class with a `holds(project)` method, which returns true or false. Conditions can name it. */
export function Predicate(name: string, description?: string): (target: object) => void {
  return rugDecorator("predicate", name, description);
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

type Holds = (this: any, project: Project) => boolean;

/**
 * The editor or reviewer is not applicable unless this holds. Give the name of a predicate or of a reviewer
 * that must find nothing, or else a description that completes "It needs …" and a function.
 */
export function Precondition(nameOrDescription: string, holds?: Holds): (target: object) => void {
  return (target) => declareCondition(target, "__preconditions", nameOrDescription, holds);
}

/** The editor has nothing to do while this holds, and has failed if it does not hold afterwards. */
export function Postcondition(nameOrDescription: string, holds?: Holds): (target: object) => void {
  return (target) => declareCondition(target, "__postconditions", nameOrDescription, holds);
}

function declareCondition(target: object, key: string, description: string, holds?: Holds): void {
  // Decorators apply from the bottom up, and conditions should run as they read.
  extendList(target, key, (later) => [{ description, holds }, ...later]);
  if (holds) return;
  const reference = { name: description, kinds: ["predicate", "reviewer"] };
  extendList(target, "__references", (others) => [reference, ...others]);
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
