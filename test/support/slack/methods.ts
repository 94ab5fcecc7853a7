// The methods of Slack's Web API that we call. Each has the scope that it needs, and throws Slack's code to refuse.
const TRIGGER_LIFETIME = 3_000;

function refuse(code) {
  throw Object.assign(new Error(code), { code });
}

function joined(slack, id) {
  const channel = slack.channels.get(id) ?? refuse("channel_not_found");
  return channel.is_member ? channel : refuse("not_in_channel");
}

/** Slack takes no empty text in a block, and limits a button's label. */
function checked(content) {
  const json = JSON.stringify(content.blocks ?? []);
  if (/"text":""|"elements":\[\]|"button","text":\{"type":"plain_text","text":"[^"]{76}/.test(json)) {
    refuse("invalid_blocks");
  }
  return content.text || content.blocks?.length || content.attachments?.length ? content : refuse("no_text");
}

/** Two to a page, so that a caller has to follow the cursor. */
function page(field, items, { cursor = 0 }) {
  const end = Number(cursor) + 2;
  const next_cursor = end < items.length ? String(end) : "";
  return { [field]: items.slice(Number(cursor), end), response_metadata: { next_cursor } };
}

function history(slack, input) {
  const listed = joined(slack, input.channel)
    .messages.filter(({ user, thread_ts, ts }) => !user && thread_ts === input.ts && +ts > +input.oldest)
    .map(({ ts, metadata }) => ({ ts, metadata: input.include_all_metadata ? metadata : undefined }));
  return page("messages", listed, input);
}

function post(slack, input) {
  const named = [...slack.channels.values()].find(({ name }) => name && `#${name}` === input.channel);
  const channel = (named ?? slack.users.get(input.channel)?.direct)?.id ?? input.channel;
  const message = { ...checked(input), channel, ts: slack.nextTs() };
  joined(slack, channel).messages.push(message);
  return { channel, ts: message.ts };
}

function update(slack, input) {
  const message = joined(slack, input.channel).messages.find(({ ts }) => ts === input.ts);
  Object.assign(message ?? refuse("message_not_found"), checked(input));
  return {};
}

function openView(slack, { trigger_id, view }) {
  const { user, at } = slack.triggers.get(trigger_id) ?? refuse("invalid_trigger_id");
  if (slack.clock.now() - at > TRIGGER_LIFETIME) refuse("expired_trigger_id");
  if (view.title.text.length > 24) refuse("invalid_arguments");
  slack.triggers.delete(trigger_id);
  user.view = { ...checked(view), id: `V${slack.nextTs()}` };
  return {};
}

const bare = ({ id, name, is_member }) => ({ id, name, is_member });
const channelsOf = (slack) => [...slack.channels.values()].filter(({ name }) => name).map(bare);

export const METHODS = {
  "auth.test": [undefined, () => ({ team: "Acme", team_id: "T1" })],
  "chat.postEphemeral": ["chat:write", post],
  "chat.postMessage": ["chat:write", post],
  "chat.update": ["chat:write", update],
  "conversations.history": ["channels:history", history],
  "conversations.replies": ["channels:history", history],
  "conversations.info": [
    "channels:read",
    (slack, { channel }) => ({ channel: bare(slack.channels.get(channel)) }),
  ],
  "conversations.list": ["channels:read", (slack, input) => page("channels", channelsOf(slack), input)],
  "conversations.open": [
    "im:write",
    (slack, { users }) => ({ channel: bare(slack.users.get(users).direct) }),
  ],
  "reactions.add": ["reactions:write", () => ({})],
  "users.info": ["users:read", (slack, { user }) => ({ user: bare(slack.users.get(user)) })],
  "users.list": ["users:read", (slack, input) => page("members", [...slack.users.values()].map(bare), input)],
  "views.open": [undefined, openView],
};
