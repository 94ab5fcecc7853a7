import { useApp } from "../app.ts";
import { Events } from "../handlers.ts";
import { Visitor } from "../visitor.ts";
import { SlackStandIn, shown } from "./slack.ts";

/** One App with Slack, for a test file. */
export function useWorkspace(environment = {}) {
  const slack = new SlackStandIn();
  beforeAll(() => slack.listen());
  const app = useApp(({ url, clock }) => {
    Object.assign(slack, { clock, requestUrl: `${url}/slack/events` });
    return { RUG_PUBLIC_URL: url, ...slack.environment, ...environment };
  });
  afterAll(() => slack.close());
  const events = new Events(app);

  /** Delivers a request, and returns the messages that the channel gains by it. */
  async function act(channel, request) {
    const before = channel.messages.length;
    expect((await slack.deliver(request)).status).toBe(200);
    await events.settled();
    return channel.messages.slice(before);
  }

  const ask = async (user, channel, text) =>
    (await act(channel, slack.slash(user, channel, text))).map(shown).join("\n---\n");

  /** A Slack user who has linked this GitHub account. */
  async function member(login) {
    const user = slack.addUser(`${login}.chat`);
    const visitor = new Visitor(app, login);
    await visitor.press(await visitor.open(urlIn(await ask(user, slack.addChannel(), "login"))), "Continue");
    await events.settled();
    return user;
  }

  /** A new repository, and a channel that `user` has linked to it. */
  async function linked(user, files, { isPrivate = false, ...options } = {}) {
    const repository = Object.assign(app.github.addRepository(files, options), { isPrivate });
    const channel = slack.addChannel();
    expect(await ask(user, channel, `link ${repository.fullName}`)).toContain("is now linked");
    channel.messages.length = 0;
    return { repository, channel };
  }

  return { app, slack, events, act, ask, member, linked };
}

export function urlIn(text) {
  return /<(http[^|]*)\|/.exec(text)[1];
}
