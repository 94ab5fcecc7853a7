import { useApp } from "../../support/app.ts";
import { useFolders } from "../../support/cli.ts";
import { commentDelivery } from "../../support/github/comments.ts";
import { deliveryOf } from "../../support/github/webhooks.ts";
import { Visitor } from "../../support/visitor.ts";

const app = useApp();
const folder = useFolders()();
let repository;

beforeAll(() => {
  repository = app.github.addRepository({}, { name: "shop" });
  repository.collaborators.set("admin", "admin");
  app.github.account("acme").members.set("owner", "admin").set("admin", "member");
  app.github.addRepository({}, { owner: "other", name: "shop" });
});

function rug(line, input) {
  const env = { RUG_URL: app.url, GITHUB_TOKEN: app.github.issueToken("ghp", { login: "admin" }) };
  return folder.rug(["secret", ...line.split(" ")], { env, input });
}

async function put(login, team, body) {
  const response = await fetch(`${app.url}/api/v1/secrets/key?team=${team}`, {
    method: "PUT",
    headers: login ? { authorization: `Bearer ${app.github.issueToken("ghp", { login })}` } : {},
    body: JSON.stringify({ value: "hunter22", hosts: ["slack.com"], ...body }),
  });
  return `${response.status} ${await response.text()}`;
}

test("rug secret sets, lists and removes, and the value is in no output, log or file", async () => {
  const set = await rug("set slack/token --team acme/shop --host slack.com", "hunter22\n");
  const listed = await rug("list --team acme/shop");
  expect(set.stdout).toBe("Set secret://team?path=slack/token. It is sent only to slack.com.\n");
  expect(listed.stdout).toMatch(/slack\/token +to slack.com +for acme\/shop +set by admin on \d{4}/);
  const stored = await app.storedText();
  expect(stored).toContain("slack/token");
  expect(stored + JSON.stringify([listed, app.logLines])).not.toContain("hunter22");

  expect((await rug("remove slack/token --team acme/shop")).stdout).toBe("Removed slack/token.\n");
  expect(await rug("remove slack/token --team acme/shop")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no secret slack/token"),
  });
});

test("a value as an argument is refused, and not repeated", async () => {
  const { code, stderr } = await rug("set key hunter22 --user --host slack.com");
  expect([code, stderr]).toEqual([2, expect.stringContaining("A value is never an argument")]);
  expect(stderr).not.toContain("hunter22");
});

test.each([
  ["", "acme/shop", {}, /^401/],
  ["maintainer", "acme/shop", {}, /^403.*Only an admin of acme\/shop/],
  ["admin", "acme", { for: ["rug:github"] }, /^403.*Only an owner of acme/],
  ["owner", "acme", { for: ["rug:github", "acme/shop"] }, /^200/],
  ["owner", "acme", {}, /^422.*whose handlers may use it/],
  ["owner", "acme", { for: ["other/shop"] }, /^422.*has another owner/],
  ["visitor", "visitor", { for: ["rug:github"] }, /^200/],
  ["visitor", "", { for: ["acme/absent"] }, /^422.*nor a repository that you can see/],
  ["admin", "acme/shop", { hosts: ["*"] }, /^422.*where the secret may be sent/],
  ["admin", "acme/shop", { value: " \n" }, /^422.*4 to 16384 characters/],
  ["admin", "acme/shop", { value: 5 }, /^422.*Send at most 256 KB of JSON/],
])("%j sets one for %j with %j", async (login, team, body, answer) => {
  expect(await put(login, team, body)).toMatch(answer);
});

test("the page sets and removes a secret, and never shows its value", async () => {
  const admin = new Visitor(app, "admin");
  const fields = { name: "deploy", value: "hunter22", hosts: "<b>" };

  const refused = await admin.press(await admin.open("/secrets?team=acme/shop"), "Save", fields);
  expect([refused.status, refused.text]).toEqual([
    422,
    expect.stringContaining("where the secret may be sent"),
  ]);
  const saved = await admin.press(refused, "Save", { ...fields, hosts: "a.test, b.test" });
  expect(saved.text).toContain("a.test, b.test");
  expect(refused.html + saved.html).not.toMatch(/hunter22|<b>/);
  expect((await admin.press(saved, "Remove")).text).toContain("There are none yet");

  expect((await new Visitor(app, "maintainer").open("/secrets?team=acme/shop")).status).toBe(403);
});

test("a comment that the App made with a user's token gives no command", async () => {
  const delivery = commentDelivery(repository, repository.openIssue(), "/rug help");
  const payload = structuredClone(delivery.payload);
  payload.comment.performed_via_github_app = { id: app.github.app.id };
  const ours = deliveryOf("issue_comment", payload);
  expect([await app.send(ours), app.logOf(ours)]).toEqual([200, []]);
  await app.send(delivery);
  expect(app.logOf(delivery)).toContain("Job stored");
});
