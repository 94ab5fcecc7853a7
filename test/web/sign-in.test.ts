import { useApp, withPublicUrl } from "../support/app.ts";
import { deliveryOf, payloadOf } from "../support/github/webhooks.ts";
import { until } from "../support/until.ts";
import { Visitor } from "../support/visitor.ts";
import { signedIn } from "../support/web.ts";

const app = useApp(withPublicUrl);
const users = () => app.running.services.users;
const isSignedIn = async (visitor) => (await visitor.request("/nowhere")).html.includes("Sign out");

test("signing in returns to the page, and leaves neither token nor cookie readable in the database", async () => {
  const visitor = new Visitor(app, "maintainer");
  const page = await visitor.open(`/sign-in?return=${encodeURIComponent("/somewhere?a=1&b=2")}`);
  expect(page.url.href).toBe(`${app.url}/somewhere?a=1&b=2`);
  expect(await isSignedIn(visitor)).toBe(true);
  const token = await users().tokenFor({ login: "Maintainer" });
  expect(token).toMatch(/^ghu_/);
  const stored = await app.storedText();
  expect(stored).toContain("maintainer");
  for (const secret of [token, visitor.cookies.get("rug-session")]) {
    expect(stored + JSON.stringify(app.logLines)).not.toContain(secret);
  }
});

test.each([
  "https://elsewhere.invalid/",
  "//elsewhere.invalid",
  "/\\elsewhere.invalid",
  "/.//elsewhere.invalid",
  "/\t/elsewhere.invalid",
])("a return to %j leads to the catalog", async (target) => {
  const page = await new Visitor(app, "maintainer").open(`/sign-in?return=${encodeURIComponent(target)}`);
  expect(page.url.href).toBe(`${app.url}/`);
});

test("a callback signs in only the browser that began it, and only once", async () => {
  const [starter, other] = [new Visitor(app, "maintainer"), new Visitor(app, "visitor")];
  const authorize = (await starter.request("/sign-in")).headers.get("location");
  const callback = (await starter.request(authorize, {})).headers.get("location");
  await other.request("/sign-in");
  expect((await other.open(callback)).text).toContain("That sign-in has expired");
  expect(await isSignedIn(other)).toBe(false);
  expect((await starter.request(callback)).status).toBe(302);
  expect((await starter.request(callback)).status).toBe(400);
});

test("behind HTTPS, cookies are secure and bound to the host", async () => {
  const { settings } = app.running.services;
  settings.publicUrl = "https://rug.example.com";
  const visitor = new Visitor(app, "maintainer");
  const authorize = (await visitor.request("/sign-in")).headers.get("location");
  const callback = new URL((await visitor.request(authorize, {})).headers.get("location"));
  const { headers } = await visitor.request(callback.pathname + callback.search);
  const isIn = await isSignedIn(visitor);
  settings.publicUrl = app.url;
  expect([callback.origin, isIn]).toEqual(["https://rug.example.com", true]);
  expect(headers.getSetCookie().at(-1)).toMatch(/^__Host-rug-session=.*HttpOnly; Secure; SameSite=Lax/);
});

test("signing out needs the form's token, and ends the session on the server", async () => {
  const visitor = await signedIn(app, "maintainer");
  const cookies = new Map(visitor.cookies);
  expect((await visitor.open("/sign-out", { csrf: "guess" })).status).toBe(403);
  await visitor.press(await visitor.open("/nowhere"), "Sign out");
  visitor.cookies = cookies;
  expect(await isSignedIn(visitor)).toBe(false);
});

test("an expired token is renewed once, however many ask for it", async () => {
  await signedIn(app, "maintainer");
  const who = app.github.user("maintainer");
  const first = await users().tokenFor(who);
  app.clock.advance(9 * 3_600_000);
  const renewed = await Promise.all([1, 2, 3].map(() => users().tokenFor(who)));
  expect(new Set(renewed).size).toBe(1);
  expect(renewed[0]).not.toBe(first);
  expect(await users().tokenFor({ login: "maintainer" })).toBe(renewed[0]);
});

test("a login that has passed to someone else gets no token", async () => {
  await signedIn(app, "renamed");
  app.github.tokens.get(await users().tokenFor({ login: "renamed" })).login = "new-name";
  expect(await users().tokenFor({ login: "renamed" })).toBeUndefined();
});

test("revoking the App on GitHub drops tokens and sessions", async () => {
  const visitor = await signedIn(app, "visitor");
  const sender = app.github.user("visitor");
  const event = "github_app_authorization";
  expect(await app.send(deliveryOf(event, payloadOf(event, { action: "revoked", sender })))).toBe(200);
  expect(await users().tokenFor(sender)).toBeUndefined();
  await signedIn(app, "visitor");
  expect(await isSignedIn(visitor)).toBe(false);
});

test("a sign-in link stores its job when the right person confirms, and works once", async () => {
  const job = { kind: "waiting", key: "after-sign-in", payload: { command: "deploy" } };
  const url = await users().signInUrl({
    purpose: "Run <deploy>.",
    login: "maintainer",
    returnTo: "/next",
    job,
  });
  expect((await new Visitor(app, "visitor").open(url)).status).toBe(403);

  const visitor = new Visitor(app, "maintainer");
  const question = await visitor.open(url);
  expect(question.text).toContain("Run <deploy>.");
  expect(app.logOf({ id: job.key })).toEqual([]);
  expect((await visitor.press(question, "Continue as maintainer")).url.pathname).toBe("/next");
  await until(() => app.logOf({ id: job.key }).includes("Job started"));
  expect((await visitor.open(url)).status).toBe(410);
});
