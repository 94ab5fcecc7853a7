import type { Respond } from "@atomist/rug/operations/Handlers";
import { CommandPlan, MessageMimeTypes, ResponseMessage } from "@atomist/rug/operations/Handlers";

export const NUMBER = { pattern: "^#?[1-9]\\d*$", validInput: "a number, such as 12" };

/** Calls a function. If that fails, the reply says why. */
export function call(name: string, parameters: object, onSuccess: ResponseMessage | Respond): CommandPlan {
  return new CommandPlan().add({
    instruction: { kind: "execute", name, parameters },
    onSuccess,
    onError: { kind: "respond", name: "ExplainFailure" },
  });
}

/** A reply whose lines may hold links. */
export function reply(...lines: string[]): ResponseMessage {
  return new ResponseMessage(JSON.stringify({ text: lines.join("\n") }), MessageMimeTypes.SLACK_JSON);
}

export function link(label: string, url: string): string {
  return `<${url}|${label.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")}>`;
}

export function hashed(number: string): string {
  return `#${number.replace("#", "")}`;
}
