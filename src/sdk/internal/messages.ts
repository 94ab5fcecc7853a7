import type { GraphNode } from "../rug/tree/PathExpression";
import type { Identifiable } from "./instructions";

export const MessageMimeTypes = {
  PLAIN_TEXT: "text/plain",
  SLACK_JSON: "application/x-atomist-slack+json",
} as const;

export type MessageMimeType = (typeof MessageMimeTypes)[keyof typeof MessageMimeTypes];

export class UserAddress {
  constructor(public username: string) {}
}

export class ChannelAddress {
  constructor(public channelName: string) {}
}

export type MessageAddress = UserAddress | ChannelAddress;

abstract class Actionable {
  /** The message's actions. */
  instructions: Identifiable[] = [];

  addAction(action: Identifiable): this {
    this.instructions.push(action);
    return this;
  }
}

/** A message whose text the handler wrote itself. */
export abstract class LocallyRenderedMessage<Kind extends string> extends Actionable {
  abstract readonly kind: Kind;
  usernames: string[] = [];
  channelNames: string[] = [];

  constructor(
    public body: string,
    public contentType: MessageMimeType = MessageMimeTypes.PLAIN_TEXT,
  ) {
    super();
  }

  addAddress(address: MessageAddress): this {
    if ("username" in address) this.usernames.push(address.username);
    else this.channelNames.push(address.channelName);
    return this;
  }
}

/** Answers wherever the command was given. */
export class ResponseMessage extends LocallyRenderedMessage<"response"> {
  readonly kind = "response";
}

/** Goes to the users and channels that it names. */
export class DirectedMessage extends LocallyRenderedMessage<"directed"> {
  readonly kind = "directed";

  constructor(body: string, address: MessageAddress, contentType?: MessageMimeType) {
    super(body, contentType);
    this.addAddress(address);
  }
}

/** Replaces the earlier message that has the same `id`. */
export class UpdatableMessage extends DirectedMessage {
  /** In milliseconds since 1970. An update older than the message is dropped. */
  timestamp?: string;
  /** For how many milliseconds the message is updated; after that it is posted anew. */
  ttl?: string;
  /** `update_only` posts nothing when there is no message to update. */
  post?: "always" | "update_only";

  constructor(
    public id: string,
    body: string,
    address: MessageAddress,
    contentType?: MessageMimeType,
  ) {
    super(body, address, contentType);
  }
}

/** Shows the state of an issue, a push or the like, in one message that is updated by its `lifecycleId`. */
export class LifecycleMessage extends Actionable {
  readonly kind = "lifecycle";
  /** It has none. Declared so that a scenario can read the body of any message of a plan. */
  declare readonly body?: undefined;

  constructor(
    public node: GraphNode,
    public lifecycleId: string,
  ) {
    super();
  }
}

/** The one message of the API before 0.25: a response, unless it has a `channelId`. Its text may be Slack JSON. */
export class Message extends Actionable {
  readonly kind = "message";
  channelId?: string;
  correlationId?: string;
  node?: GraphNode;

  constructor(public text: string = "") {
    super();
  }

  /** As the scenarios of that time read the text. */
  get body(): { value: string } {
    return { value: this.text };
  }

  set body(body: string | { value: string }) {
    this.text = typeof body === "string" ? body : body.value;
  }

  withChannelId(channelId: string): this {
    return Object.assign(this, { channelId });
  }

  withCorrelationId(correlationId: string): this {
    return Object.assign(this, { correlationId });
  }

  withNode(node: GraphNode): this {
    return Object.assign(this, { node });
  }
}

export type PlanMessage = ResponseMessage | DirectedMessage | LifecycleMessage | Message;
