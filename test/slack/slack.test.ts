import { SHOP } from "../demo/shop.ts";
import { onCommand, onEvent, withHandlers } from "../support/handlers.ts";
import { BOT, shown } from "../support/slack/slack.ts";
import { urlIn, useWorkspace } from "../support/slack/workspace.ts";
import { until } from "../support/until.ts";
import { Visitor } from "../support/visitor.ts";

const { app, slack, events, act, ask, member, linked } = useWorkspace();

const ANY = (name) => `@Parameter({ pattern: "@any" }) ${name}: string;`;
const HANDLERS = withHandlers(
  onCommand("Echo", "echo", "return planOf(say(this.text));", ANY("text")) +
    onCommand(
      "Tell",
      "tell",
      `const address = this.to.startsWith("@") ? new UserAddress(this.to) : new ChannelAddress(this.to);
       return planOf(new DirectedMessage("Psst", address));`,
      ANY("to"),
    ) +
    onCommand(
      "Where",
      "where",
      `const [member] = context.contextRoot.members.filter((id) => id.id === this.user);
       return planOf(say([this.repo, this.channel, member.screenName, member.person.gitHubId.login, this.login].join()));`,
      `@MappedParameter(MappedParameters.GITHUB_REPOSITORY) repo: string;
       @MappedParameter(MappedParameters.SLACK_CHANNEL) channel: string;
       @MappedParameter(MappedParameters.GITHUB_USER_LOGIN) login: string;
       @MappedParameter(MappedParameters.SLACK_USER) user: string;`,
    ) +
    onCommand(
      "Peek",
      "peek",
      `return planOf(say(context.contextRoot.orgs[0].repo.map((repo) => repo.name).sort().join()));`,
    ) +
    onEvent(
      "Follow",
      "/Issue()[/repo::Repo()/channels::ChatChannel()]",
      `const message = new LifecycleMessage(root, "issue/" + root.number);
       const instruction = { kind: "command", name: "ReopenIssue", parameters: { issue: root.number } };
       if (root.state === "closed") message.addAction({ label: "Reopen", instruction });
       return planOf(message, new DirectedMessage("Noted", new ChannelAddress(root.repo.channels[0].name)));`,
    ),
);

let maintainer;
let visitor;
let repository;
let channel;
beforeAll(async () => {
  maintainer = await member("maintainer");
  visitor = await member("visitor");
  ({ repository, channel } = await linked(maintainer, HANDLERS));
});
afterEach(() => {
  const log = JSON.stringify(app.logLines);
  expect([slack.token, slack.signingSecret].filter((secret) => log.includes(secret))).toEqual([]);
});

describe("commands", () => {
  test("an issue is created through a form, announced when closed, and reopened by the button", async () => {
    const files = { ".github/rug.yml": "handlers:\n  AnnounceClosedIssue: true\n" };
    const { repository, channel } = await linked(maintainer, files);
    const [offer] = await act(channel, slack.mention(maintainer, channel, "create issue"));
    expect([offer.user, shown(offer)]).toEqual([
      maintainer.id,
      "CreateIssue needs more. Use the form, or ask again with title=….\n[Fill in]",
    ]);
    await act(channel, slack.click(maintainer, offer, "Fill in"));
    expect(maintainer.view.blocks.slice(1)).toMatchObject([
      { label: { text: "title" }, optional: false, hint: { text: "The title. It must be one line." } },
      { label: { text: "body" }, optional: true, element: { multiline: true } },
    ]);
    const answers = { title: 'Say "hi" <b> & go', body: "One\n\nC:\\two --preview x=y" };
    const submission = slack.submission(maintainer, answers);
    const [reply] = await act(channel, submission);
    expect(await act(channel, submission)).toEqual([]);
    const [issue, ...others] = repository.issues;
    expect([issue.title, others]).toEqual([answers.title, []]);
    expect(issue.body).toContain(answers.body);
    expect(shown(reply)).toBe(`Opened <${issue.html_url}|#1 Say "hi" &lt;b&gt; &amp; go>.`);

    await events.issue(repository, "closed", issue);
    const announcement = channel.messages.at(-1);
    expect(shown(announcement)).toMatch(/^Issue <\S+\|#1>: closed\nSay "hi" <b> & go\n.*\n\[Reopen\]$/s);
    const [refusal] = await act(channel, slack.click(visitor, announcement, "Reopen"));
    expect([issue.state, refusal.user]).toEqual(["closed", visitor.id]);
    const again = slack.click(maintainer, announcement, "Reopen");
    const replies = await act(channel, slack.click(maintainer, announcement, "Reopen"));
    expect([issue.state, ...replies.map(shown)]).toEqual(["open", "Reopened #1."]);
    expect(shown(announcement)).toMatch(/\n✓ Reopen$/);
    expect(await act(channel, again)).toEqual([]);
  });

  test("a pull request opens while Slack is down, and its link follows an hour later", async () => {
    const { repository, channel } = await linked(maintainer, SHOP);
    slack.isDown = true;
    await slack.deliver(slack.slash(maintainer, channel, "edit AddHystrix"));
    const anHourOn = app.clock.now() + 3_600_000;
    await until(() => app.logLines.some(({ msg }) => msg === "Slack could not be reached"));
    await until(() => {
      app.clock.advance(60_000);
      return app.clock.now() > anHourOn;
    });
    expect([repository.pulls.length, channel.messages]).toEqual([1, []]);
    slack.isDown = false;
    await events.settled();
    expect(channel.messages.map(shown)).toEqual([
      expect.stringContaining(
        `<@${maintainer.id}> Opened <${repository.pulls[0].html_url}|#1> against main.`,
      ),
    ]);
  });

  test("a slash command opens its form at once, and an old form says that it has expired", async () => {
    const { text } = await slack.deliver(slack.slash(maintainer, channel, "edit Write path=a.txt"));
    await until(() => maintainer.view?.title.text === "Write");
    expect([text, ...maintainer.view.blocks.flatMap(({ label }) => label?.text ?? [])]).toEqual([
      "On it.",
      "text",
    ]);
    const [reply] = await act(channel, slack.submission(maintainer, { text: "Hello" }));
    expect(shown(reply)).toContain("Write changed 1 file");
    app.clock.advance(25 * 3_600_000);
    expect((await slack.deliver(slack.submission(maintainer, { text: "Late" }))).text).toContain(
      "has expired",
    );
  });

  test("commands have the asker's rights on GitHub", async () => {
    expect(await ask(visitor, channel, "edit Write")).toContain("needs write permission");
    const help = await ask(visitor, channel, "");
    expect(help).toMatch(/Write a command after \/rug or @rug.*• \/rug echo text=….*• AddHystrix/s);
    expect(help).not.toContain("cut to");
  });

  test("typed text reaches the handler as typed, and comes back as nothing but text", async () => {
    const typed = 'echo text="&lt;!channel&gt; *a* <http://example.com|example.com> &amp;amp;"';
    const [reply] = await act(channel, slack.mention(maintainer, channel, typed, { thread_ts: "1.5" }));
    expect(reply).toMatchObject({
      thread_ts: "1.5",
      text: "&lt;!channel&gt; *a* example.com &amp;amp;",
      blocks: [{ elements: [{ elements: [{ type: "text", text: "<!channel> *a* example.com &amp;" }] }] }],
    });
  });

  test("a mention in passing, or by a bot, is no command", async () => {
    for (const more of [{ text: `thanks <@${BOT}>` }, { text: `<@U0> try <@${BOT}>` }, { bot_id: "B1" }]) {
      expect(await act(channel, slack.mention(maintainer, channel, "help", more))).toEqual([]);
    }
  });

  test("a mention counts without `authorizations` too", async () => {
    const { authorizations: _, ...mention } = slack.mention(maintainer, channel, "echo text=heard");
    expect((await act(channel, mention)).map(shown)).toEqual(["heard"]);
  });

  test("the links fill mapped parameters and people", async () => {
    expect(await ask(maintainer, channel, "where")).toBe(
      `${repository.name},${channel.id},maintainer.chat,maintainer,maintainer`,
    );
  });
});

describe("requests", () => {
  test("one that is wrongly signed, old or unsigned is refused, and nothing is stored", async () => {
    const jobs = app.jobKeys.length;
    const request = slack.slash(maintainer, channel, "help");
    const answers = [
      await slack.deliver(request, { secret: "another" }),
      await slack.deliver(request, { at: app.clock.now() - 600_000 }),
      await fetch(slack.requestUrl, { method: "POST", body: request }),
    ];
    expect([...answers.map(({ status }) => status), app.jobKeys.length]).toEqual([401, 401, 401, jobs]);
    expect((await slack.deliver({ type: "url_verification", challenge: "c" })).text).toBe(
      '{"challenge":"c"}',
    );
  });

  test("an event that could not be stored is not acknowledged, and its retries run once", async () => {
    const mention = slack.mention(maintainer, channel, "echo text=once");
    const { jobs } = app.running.services.store;
    const { add } = jobs;
    jobs.add = () => Promise.reject(new Error("The disk is full"));
    const { status } = await slack.deliver(mention).finally(() => Object.assign(jobs, { add }));
    expect(status).toBe(500);
    expect([...(await act(channel, mention)), ...(await act(channel, mention))].map(shown)).toEqual(["once"]);
  });

  test("a rate limit is waited out, and a message whose answer was lost is not posted again", async () => {
    slack.calls.length = 0;
    slack.fail("chat.postMessage", { status: 429, headers: { "retry-after": "90" } });
    slack.fail("chat.postMessage", { afterEffect: true });
    expect(await ask(maintainer, channel, "echo text=patience")).toBe("patience");
    const [first, second, ...more] = slack.calls.filter(({ method }) => method === "chat.postMessage");
    expect(second.at - first.at).toBeGreaterThanOrEqual(90_000);
    expect(more).toEqual([]);
  });
});

test.each([
  ["lack their scope", { body: { ok: false, error: "missing_scope" } }],
  ["answer with no fields", { body: { ok: true } }],
  ["are not there", { status: 404 }],
])("where look-ups %s, people and channels are linked and no message is lost", async (_, answer) => {
  slack.lookUps = answer;
  try {
    const login = `writer-${slack.users.size}`;
    const [user, own, other] = [await member(login), slack.addChannel(), slack.addChannel()];
    repository.collaborators.set(login, "write");
    expect(await ask(user, own, `link ${repository.fullName}`)).toContain("is now linked");
    slack.fail("chat.postMessage");
    for (const to of [`#${own.name}`, `#${other.name}`, `@${user.name}`])
      await ask(user, own, `tell to=${to}`);
    const told = ({ messages }) => messages.filter((message) => shown(message) === "Psst").length;
    expect([own, other, user.direct].map(told)).toEqual([1, 1, 1]);
    await ask(user, own, "unlink");
  } finally {
    slack.lookUps = undefined;
  }
});

describe("links", () => {
  test("a new user alone gets a link, which names them, needs confirming, works once and resumes", async () => {
    repository.collaborators.set("newcomer", "write");
    const user = slack.addUser("new.comer");
    const [offer] = await act(channel, slack.slash(user, channel, "echo text=welcome"));
    expect(offer.user).toBe(user.id);
    const browser = new Visitor(app, "newcomer");
    const page = await browser.open(urlIn(shown(offer)));
    expect(page.text).toContain(`to the Slack user @new.comer (${user.id}) in Acme`);
    expect(await app.running.services.store.slack.user("id", user.id)).toBeUndefined();
    await browser.press(page, "Continue");
    await events.settled();
    expect(channel.messages.map(shown)).toContain("welcome");
    expect((await browser.open(page.url)).status).toBe(410);

    await ask(user, channel, "logout");
    const url = urlIn(await ask(user, channel, "echo text=again"));
    app.clock.advance(16 * 60_000);
    expect((await browser.open(url)).status).toBe(410);
  });

  test("revoking the App on GitHub ends the link", async () => {
    const user = await member("leaver");
    await events.send(repository, "github_app_authorization", { action: "revoked" }, "leaver");
    expect(await app.running.services.store.slack.user("id", user.id)).toBeUndefined();
  });

  test("linking and unlinking a channel need write permission", async () => {
    const fresh = slack.addChannel();
    const other = app.github.addRepository({ "a.txt": "a" });
    expect(await ask(maintainer, fresh, "help")).toContain("This channel is not linked");
    expect(await ask(maintainer, fresh, "link")).toContain("Name the repository");
    for (const name of [other.fullName, "acme/absent"]) {
      expect(await ask(visitor, fresh, `link ${name}`)).toContain("visitor needs write permission");
    }
    expect(await ask(maintainer, fresh, `link <${other.url}>`)).toContain("is now linked");
    expect(await ask(maintainer, fresh, `link ${repository.fullName}`)).toContain("/rug unlink first");
    expect(await ask(visitor, fresh, "unlink")).toContain("needs write permission");
    expect(await ask(maintainer, fresh, "unlink")).toContain("no longer linked");
  });

  test("where the bot is no member, it says so in a direct message", async () => {
    const closed = Object.assign(slack.addChannel(), { is_member: false });
    await ask(maintainer, closed, `link ${repository.fullName}`);
    expect(shown(maintainer.direct.messages.at(-1))).toContain("/invite @rug");
  });

  test("an installation takes its channels with it", async () => {
    const { repository, channel } = await linked(maintainer, { "a.txt": "a" }, { owner: "gone" });
    const removed = { id: repository.installationId, owner: app.github.user("gone"), repositoryIds: [] };
    await app.running.services.store.eraseInstallation(removed);
    expect(await ask(maintainer, channel, "help")).toContain("This channel is not linked");
  });
});

describe("messages", () => {
  test("a lifecycle message is updated in place, and posted anew once deleted", async () => {
    const issue = repository.openIssue({ title: "Add a notice" });
    channel.messages.length = 0;
    await events.issue(repository, "closed", issue);
    const [message] = channel.messages;
    const stale = slack.click(maintainer, message, "Reopen");
    issue.state = "open";
    await events.issue(repository, "reopened", issue);
    const open = expect.stringMatching(/^Issue <\S+>: open\nAdd a notice\n• Opened by: \S+$/);
    expect(channel.messages.map(shown)).toEqual([open, "Noted", "Noted"]);
    expect((await act(channel, stale)).map(shown)).toEqual([expect.stringContaining("out of date")]);
    channel.messages.length = 0;
    await events.issue(repository, "reopened", issue);
    expect(channel.messages.map(shown)).toEqual([open, "Noted"]);
  });

  /** Who of a channel and three users get a message that is directed to each. */
  async function reached(from) {
    const [other, stranger] = [slack.addChannel(), slack.addUser(`stranger-${from.id}`.toLowerCase())];
    const places = {
      [`#${other.name}`]: other,
      [`@${stranger.name}`]: stranger.direct,
      "@visitor": visitor.direct,
      "@maintainer.chat": maintainer.direct,
    };
    const results = [];
    for (const [to, place] of Object.entries(places)) {
      results.push((await act(place, slack.slash(maintainer, from, `tell to=${to}`))).map(shown).join());
    }
    return results;
  }

  test("a public repository writes to any channel or user, and a private one only to its own", async () => {
    const { repository, channel } = await linked(maintainer, HANDLERS);
    expect(await reached(channel)).toEqual(["Psst", "Psst", "Psst", "Psst"]);
    repository.isPrivate = true;
    expect(await reached(channel)).toEqual(["", "", "", "Psst"]);
    await act(channel, slack.event({ type: "channel_rename", channel: { id: channel.id, name: "renamed" } }));
    expect(await ask(maintainer, channel, "tell to=#renamed")).toBe("Psst");
  });

  test("what a plan read in another private repository goes only to the asker", async () => {
    const options = { owner: "vault", isPrivate: true };
    const { channel } = await linked(maintainer, HANDLERS, { ...options, name: "home" });
    const files = { ".github/rug.yml": "allowHandlersFrom: [home]\n" };
    app.github.addRepository(files, { ...options, name: "plans" }).isPrivate = true;
    expect(await ask(maintainer, channel, "peek")).toBe("");
    expect(maintainer.direct.messages.map(shown)).toContain("home,plans");
  });

  test("a repository without a channel cannot write to the workspace", async () => {
    const before = channel.messages.length;
    expect(await app.ask(app.github.addRepository(HANDLERS), `/rug tell to=#${channel.name}`)).toBe("Psst");
    await events.settled();
    expect(channel.messages).toHaveLength(before);
  });
});
