import { createHmac, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text as readText } from "node:stream/consumers";
import { parse } from "yaml";
import { packagePath } from "../../../src/package-root.ts";
import { METHODS } from "./methods.ts";

const SCOPES = parse(readFileSync(packagePath("slack-app.yml"), "utf8")).oauth_config.scopes.bot;
const JSON_FIELDS = ["blocks", "attachments", "metadata", "view"];

export const BOT = "UBOT";

/** One workspace on loopback: its Web API, and the signed requests that it sends to `requestUrl`. */
export class SlackStandIn {
  token = `xoxb-${randomBytes(20).toString("hex")}`;
  signingSecret = randomBytes(16).toString("hex");
  channels = new Map();
  users = new Map();
  triggers = new Map();
  /** As `{ method, input, at }`. */
  calls = [];
  /** Cuts every connection. */
  isDown = false;
  /** If set, the `{ status, body }` that every look-up gets. */
  lookUps = undefined;
  #faults = [];
  #count = 0;
  #server = createServer((request, response) => this.#serve(request, response));

  async listen() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.environment = {
      SLACK_BOT_TOKEN: this.token,
      SLACK_SIGNING_SECRET: this.signingSecret,
      SLACK_API_URL: `http://127.0.0.1:${this.#server.address().port}/api`,
    };
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  /** Fails the next call of a method. With `afterEffect`, it is carried out all the same. */
  fail(method, fault) {
    this.#faults.push({ method, status: 500, ...fault });
  }

  async #serve(request, response) {
    if (this.isDown) return response.destroy();
    const method = request.url.replace("/api/", "");
    const fields = [...new URLSearchParams(await readText(request))];
    const input = Object.fromEntries(
      fields.map(([name, value]) => [name, JSON_FIELDS.includes(name) ? JSON.parse(value) : value]),
    );
    this.calls.push({ method, input, at: this.clock.now() });
    if (this.lookUps && !/^(chat|views)\./.test(method)) {
      const { status = 200, body = {} } = this.lookUps;
      return response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    }
    const index = this.#faults.findIndex((fault) => fault.method === method);
    const [fault] = index === -1 ? [] : this.#faults.splice(index, 1);
    const answer = !fault || fault.afterEffect ? this.#answer(method, input, request.headers) : {};
    response.writeHead(fault?.status ?? 200, { "content-type": "application/json", ...fault?.headers });
    response.end(JSON.stringify(answer));
  }

  #answer(method, input, { authorization }) {
    const [scope, run] = METHODS[method];
    if (authorization !== `Bearer ${this.token}`) return { ok: false, error: "invalid_auth" };
    if (scope && !SCOPES.includes(scope)) return { ok: false, error: "missing_scope" };
    try {
      return { ok: true, ...run(this, input) };
    } catch (error) {
      if (!error.code) throw error;
      return { ok: false, error: error.code };
    }
  }

  nextTs() {
    return `${Math.floor(this.clock.now() / 1000)}.${String(++this.#count).padStart(6, "0")}`;
  }

  /** In `messages`, one with a `user` is seen only by them. */
  addChannel(name = `team-${++this.#count}`) {
    const channel = { id: `C${++this.#count}`, name, is_member: true, messages: [] };
    this.channels.set(channel.id, channel);
    return channel;
  }

  addUser(name) {
    const user = { id: `U${++this.#count}`, name, direct: this.addChannel(null) };
    this.users.set(user.id, user);
    return user;
  }

  #trigger(user) {
    const id = this.nextTs();
    this.triggers.set(id, { user, at: this.clock.now() });
    return id;
  }

  /** Sends one of the requests below. */
  async deliver(request, { secret = this.signingSecret, at = this.clock.now() } = {}) {
    const isForm = request instanceof URLSearchParams;
    const body = isForm ? request.toString() : JSON.stringify(request);
    const timestamp = Math.floor(at / 1000);
    const headers = {
      "content-type": isForm ? "application/x-www-form-urlencoded" : "application/json",
      "x-slack-request-timestamp": timestamp,
      "x-slack-signature": `v0=${createHmac("sha256", secret).update(`v0:${timestamp}:${body}`).digest("hex")}`,
    };
    const response = await fetch(this.requestUrl, { method: "POST", headers, body });
    return { status: response.status, text: await response.text() };
  }

  slash(user, channel, text) {
    const place = { team_id: "T1", user_id: user.id, channel_id: channel.id };
    const names = { user_name: user.name, channel_name: channel.name };
    return new URLSearchParams({
      command: "/rug",
      text,
      ...place,
      ...names,
      trigger_id: this.#trigger(user),
    });
  }

  event(event) {
    const authorizations = [{ team_id: "T1", user_id: BOT, is_bot: true }];
    return { type: "event_callback", team_id: "T1", event_id: this.nextTs(), authorizations, event };
  }

  mention(user, channel, text, more = {}) {
    const place = { user: user.id, channel: channel.id, ts: this.nextTs() };
    return this.event({ type: "app_mention", text: `<@${BOT}> ${text}`, ...place, ...more });
  }

  click(user, message, label) {
    const { action_id, value } = buttonsOf(message).find(({ text }) => text.text === label);
    return this.#interaction(user, {
      type: "block_actions",
      channel: { id: message.channel },
      container: { type: "message", channel_id: message.channel, message_ts: message.ts },
      actions: [{ type: "button", action_id, value }],
    });
  }

  /** Of the modal that the user has open. `answers` are by label. */
  submission(user, answers) {
    const values = user.view.blocks
      .filter(({ type }) => type === "input")
      .map(({ block_id, label, element }) => [
        block_id,
        { [element.action_id]: { value: answers[label.text] ?? null } },
      ]);
    const view = { ...user.view, state: { values: Object.fromEntries(values) } };
    return this.#interaction(user, { type: "view_submission", view });
  }

  #interaction(user, fields) {
    const payload = { team: { id: "T1" }, user: { id: user.id }, trigger_id: this.#trigger(user), ...fields };
    return new URLSearchParams({ payload: JSON.stringify(payload) });
  }
}

function blocksOf({ blocks = [], attachments = [] }) {
  return [...blocks, ...attachments.flatMap((attachment) => attachment.blocks ?? [])];
}

function buttonsOf(message) {
  return blocksOf(message).flatMap(({ type, elements }) => (type === "actions" ? elements : []));
}

/** A message as one would read it, with `<url|label>` for a link and `[label]` for a button. */
export function shown(message) {
  const read = (element) => {
    const { type, text, elements = [] } = element;
    if (type === "link") return `<${element.url}|${text}>`;
    if (type === "user") return `<@${element.user_id}>`;
    if (type === "button") return `[${text.text}]`;
    if (type === "rich_text_list") return elements.map((item) => `• ${read(item)}`).join("\n");
    return text ?? elements.map(read).join(type === "rich_text" ? "\n" : "");
  };
  const lead = message.blocks?.length ? [] : [message.text];
  return [...lead, ...blocksOf(message).map(read)].join("\n");
}
