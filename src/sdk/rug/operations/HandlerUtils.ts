import type { PathExpression } from "../tree/PathExpression";
import { declareCommandHandler, declareEventHandler, declareIntent, declareTags } from "./Decorators";
import type { HandleCommand, HandleEvent } from "./Handlers";

/** An event handler from a function. Export the result. */
export function createEventHandler(
  name: string,
  description: string,
  on: string | PathExpression<any, any>,
  handle: HandleEvent<any, any>["handle"],
  tags: string[] = [],
): HandleEvent<any, any> {
  return declareTags(declareEventHandler({ handle }, description, on, name), tags);
}

/** A command handler from a function. Export the result. */
export function createCommandHandler(
  name: string,
  description: string,
  handle: HandleCommand["handle"],
  tags: string[] = [],
  intents: string[] = [],
): HandleCommand {
  return declareIntent(declareTags(declareCommandHandler({ handle }, description, name), tags), intents);
}
