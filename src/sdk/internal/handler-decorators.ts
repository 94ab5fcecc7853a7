import type { PathExpression } from "../rug/tree/PathExpression";
import { declareRug, define, extendList, rugDecorator } from "./metadata";

type Expression = string | PathExpression<any, any>;

/** Marks a class whose `handle` answers a command. Given one argument, that is the description. */
export function CommandHandler(name: string, description?: string): (target: object) => void {
  return rugDecorator("command-handler", name, description);
}

/** Marks a class whose `handle` is told how an instruction went. */
export function ResponseHandler(name: string, description?: string): (target: object) => void {
  return rugDecorator("response-handler", name, description);
}

/** Marks a class whose `handle` runs for each event that the expression matches. */
export function EventHandler(
  ...args: [name: string, description: string, on: Expression] | [description: string, on: Expression]
): (target: object) => void {
  return (target) => {
    if (args.length === 3) declareEventHandler(target, args[1], args[2], args[0]);
    else declareEventHandler(target, ...args);
  };
}

/** A command handler that is there to try other handlers out. It is not listed. */
export function IntegrationTest(about: string | { description: string }): (target: object) => void {
  return (target) => {
    declareCommandHandler(target, typeof about === "string" ? about : about.description);
    setScope(target, "archive");
  };
}

/** The phrases that run a command handler, as in `/rug create issue`. */
export function Intent(...phrases: string[]): (target: object) => void {
  return (target) => {
    declareIntent(target, phrases);
  };
}

/** The secrets that the handler's plans may use as `#{path}`. The handler itself never sees them. */
export function Secrets(...paths: string[]): (target: object) => void {
  return (target) => {
    declareSecrets(target, paths);
  };
}

/** Marks a field that is filled from where the command was given: see `MappedParameters`. */
export function MappedParameter(source: string): (target: object, field: string) => void {
  return (target, field) => {
    declareMappedParameter(target, field, source);
  };
}

/** Marks the argument of a response handler, so that its `body` arrives parsed. */
export function ParseJson(target: object, _method: string | symbol, _argument: number): void {
  define(target, "__coercion", "JSON");
}

export function declareCommandHandler<Rug extends object>(rug: Rug, description: string, name?: string): Rug {
  declareRug(rug, "command-handler", description, name);
  return rug;
}

export function declareResponseHandler<Rug extends object>(
  rug: Rug,
  description: string,
  name?: string,
): Rug {
  declareRug(rug, "response-handler", description, name);
  return rug;
}

export function declareEventHandler<Rug extends object>(
  rug: Rug,
  description: string,
  on: Expression,
  name?: string,
): Rug {
  declareRug(rug, "event-handler", description, name);
  define(rug, "__expression", typeof on === "string" ? on : on.expression);
  return rug;
}

export function declareIntent<Rug extends object>(rug: Rug, phrases: string[]): Rug {
  define(rug, "__intent", phrases);
  return rug;
}

export function declareSecrets<Rug extends object>(rug: Rug, paths: string[]): Rug {
  extendList<string>(rug, "__secrets", (others) => [...new Set([...paths, ...others])]);
  return rug;
}

export function declareMappedParameter<Rug extends object>(rug: Rug, field: string, source: string): Rug {
  extendList<{ localKey: string }>(rug, "__mappedParameters", (others) => [
    ...others.filter(({ localKey }) => localKey !== field),
    { localKey: field, foreignKey: source },
  ]);
  return rug;
}

/** Keeps a Rug out of listings. */
export function setScope(rug: object, scope: "archive"): void {
  define(rug, "__scope", scope);
}
