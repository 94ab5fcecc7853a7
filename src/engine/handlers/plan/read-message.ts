import { isGuestObject } from "../../types/call-member.ts";
import { CortexNode } from "../graph/cortex-node.ts";
import type { Part } from "./part.ts";
import type { Action, Message, NodeSnapshot } from "./plan.ts";
import { readInstruction } from "./read-instruction.ts";

const CONTENT_TYPES = new Map<unknown, Message["contentType"]>([
  ["text/plain", "text"],
  ["application/x-atomist-slack+json", "slack"],
]);

/** `message` is the older `Message`. A plain object may have no kind. */
const KINDS = ["response", "directed", "lifecycle", "message"];

export function isMessage(part: Part): boolean {
  const kind = part.get("kind");
  if (kind.isSet) return KINDS.includes(kind.value as string);
  return ["body", "text", "node"].some((key) => part.get(key).isSet);
}

export function readMessage(part: Part): Message {
  part.reading.count("messages");
  if (!isMessage(part)) part.expected("a message, or an object with an instruction");
  const names = (key: string): Part[] => part.get(key).items();
  const addressed = {
    users: bareNames(names("usernames")),
    channels: bareNames([...names("channelNames"), part.get("channelId")]),
    actions: part.get("instructions").items().map(readAction),
  };
  const kind = part.get("kind").value;
  if (kind === "lifecycle" || part.get("node").isSet) {
    const id = part.get("lifecycleId").optionalText() ?? part.get("correlationId").optionalText();
    const text = part.get("text").optionalText() ?? "";
    return {
      kind: "lifecycle",
      text,
      contentType: "text",
      ...addressed,
      id,
      node: readNode(part.get("node")),
    };
  }
  const hasAddress = addressed.users.length + addressed.channels.length > 0;
  return {
    kind: kind === "directed" || (kind !== "response" && hasAddress) ? "directed" : "response",
    ...readContent(part),
    ...addressed,
    id: part.get("id").optionalText(),
    timestamp: readMilliseconds(part.get("timestamp")),
    ttl: readMilliseconds(part.get("ttl")),
    updateOnly: part.get("post").value === "update_only" || undefined,
  };
}

function bareNames(parts: Part[]): string[] {
  return [...new Set(parts.flatMap((part) => part.optionalText()?.replace(/^[@#]/, "") ?? []))];
}

/** Without a content type, as in the older `Message`, the text itself shows whether it is Slack JSON. */
function readContent(message: Part): Pick<Message, "text" | "contentType"> {
  const body = message.get("text").optional ?? message.get("body");
  const isObject = isGuestObject(body.value);
  const text = isObject ? message.reading.mark.erase(JSON.stringify(body.fields())) : body.text();
  const json = parseObject(text);
  const stated = message.get("contentType").optional;
  if (!stated)
    return { text, contentType: json && ("attachments" in json || "text" in json) ? "slack" : "text" };
  const contentType = CONTENT_TYPES.get(stated.value) ?? stated.expected("one of MessageMimeTypes");
  if (contentType === "slack" && !json)
    body.refuse("is not a JSON object, as SLACK_JSON needs. Build it with JSON.stringify.");
  return { text, contentType };
}

function parseObject(text: string): object | undefined {
  try {
    return text.trimStart().startsWith("{") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function readMilliseconds(part: Part): number | undefined {
  const text = part.optionalText();
  if (text === undefined) return undefined;
  return /^\d{1,15}$/.test(text) ? Number(text) : part.expected("a number of milliseconds");
}

function readAction(part: Part): Action {
  const instruction = readInstruction(part.get("instruction"), { isAction: true });
  return {
    label: part.get("label").optionalText() ?? instruction.name,
    id: part.get("id").optionalText(),
    parameterName: part.get("parameterName").optionalText(),
    instruction,
  };
}

function readNode(part: Part): NodeSnapshot {
  if (part.value instanceof CortexNode) return part.value.toJSON();
  const snapshot = stubSnapshot(part, []);
  return snapshot ?? part.expected("a node of the Cortex graph");
}

/** Of a stub, whose fields that are set are its own enumerable properties. */
function stubSnapshot(part: Part, trail: unknown[]): NodeSnapshot | undefined {
  const { value: stub } = part;
  if (stub instanceof CortexNode) return stub.toJSON();
  if (!isGuestObject(stub) || !part.get("nodeTags").isSet || trail.includes(stub)) return undefined;
  const [type] = [stub.invoke("nodeTags")].flat();
  const copy = (field: Part): NodeSnapshot[string] => {
    if (Array.isArray(field.value))
      return field.items().flatMap((item) => stubSnapshot(item, [...trail, stub]) ?? []);
    if (typeof field.value === "object") return stubSnapshot(field, [...trail, stub]);
    return typeof field.value === "string" ? field.text() : (field.value as number | boolean | undefined);
  };
  const own = stub.keys().filter((key) => stub.invoke("propertyIsEnumerable", key));
  return { ...Object.fromEntries(own.map((key) => [key, copy(part.get(key))])), type: String(type) };
}
