import { USER_TOKEN, useFunctions, useLoopbackServer } from "../../support/functions.ts";

const functions = useFunctions();
const [site, other] = [useLoopbackServer(), useLoopbackServer()];
const VALUE = 'c0rrect "horse"/battery';
const TEAM = "#{secret://team?path=/api/key}";

function keep(kind, id, terms = {}, value = VALUE) {
  const all = { hosts: [site.host], archives: [], repositories: [], ...terms };
  return functions.store.secrets.set({ kind, id }, "api/key", value, all, "admin");
}

function send(parameters, options) {
  const config = { headers: { "X-Key": TEAM } };
  const environment = { RUG_HTTP_PRIVATE_HOSTS: "127.0.0.1" };
  return functions.call("http", { url: site.url, config, ...parameters }, { environment, ...options });
}

test("a secret reaches its host whole, for an event too, and comes back hidden", async () => {
  await keep("repository", functions.repository.id);
  const config = { headers: { "X-Key": TEAM }, "basic-auth": ["me", TEAM], "form-params": { key: TEAM } };

  const { body } = await send({ method: "post", config }, { requester: undefined });

  expect(site.requests[0].headers["x-key"]).toBe(VALUE);
  expect(JSON.parse(body)).toMatchObject({
    body: "key=[hidden]",
    headers: { "x-key": "[hidden]", authorization: expect.stringMatching(/^Basic bWU6\[hidden\]=*$/) },
  });
});

test("it goes to no other host, unencrypted nowhere, and only if it is declared", async () => {
  await keep("repository", functions.repository.id, { hosts: [site.host, "shop.test"] });
  expect((await send({ url: other.url })).msg).toContain("api/key may only be sent to");
  expect((await send({ url: "http://shop.test" }, { allowedHosts: ["shop.test"] })).msg).toContain(
    "not sent unencrypted",
  );
  expect((await send({}, { declaredSecrets: [] })).msg).toContain("is not in the handler's @Secrets");
  expect([...site.requests, ...other.requests]).toEqual([]);
});

test("no piece of it shows in a refusal, and an open redirect does not carry it off", async () => {
  await keep(
    "repository",
    functions.repository.id,
    { hosts: [site.host, "*.shop.test"] },
    "sesame.shop.test/open",
  );
  expect((await send({ url: `https://${TEAM}` })).msg).toContain("The url's host is not an allowed host");

  site.answer = (response, { url }) => response.writeHead(302, { location: other.url + url }).end();
  expect((await send({ url: `${site.url}/?${TEAM}` })).msg).toContain(
    "to another host with a secret in the URL",
  );
  expect(other.requests).toEqual([]);
});

test("an owner's secret is for the archives and repositories that it names", async () => {
  const { github, repository } = functions;
  expect((await send()).msg).toContain(`rug secret set api/key --team ${repository.fullName}`);

  await keep("owner", github.user("acme").id, { archives: ["acme:tools"] });
  expect(await send({}, { isOwn: false })).toMatchObject({ status: "success" });
  // The repository's own archive calls itself acme:tools too.
  expect((await send()).msg).toContain(`set it again with \`--for ${repository.fullName}\``);

  await keep("owner", github.user("acme").id, { repositories: [{ id: repository.id }] });
  expect(await send()).toMatchObject({ status: "success" });
  await keep("repository", repository.id, {}, "nearer");
  await send();
  expect(site.requests.map(({ headers }) => headers["x-key"])).toEqual([VALUE, VALUE, "nearer"]);
});

test("a user's secret is the requester's alone", async () => {
  const mine = { config: { "oauth-token": "#{secret://user?path=api/key}" } };
  await keep("user", functions.github.user("maintainer").id, {
    repositories: [{ id: functions.repository.id }],
  });
  expect(await send(mine)).toMatchObject({ status: "needs-sign-in" });
  functions.signIn("maintainer");
  functions.signIn("visitor");
  expect((await send(mine, { requester: "visitor" })).msg).toContain("visitor has no secret api/key");
  expect((await send(mine, { requester: undefined })).msg).toContain("An event has no user");
  await send(mine);
  expect(site.requests.map(({ headers }) => headers.authorization)).toEqual([`Bearer ${VALUE}`]);
});

describe.each([USER_TOKEN, "github://team_token"])("%s", (path) => {
  const headers = { Authorization: `token #{${path}}` };
  const api = (rest) => `${functions.host.apiUrl}/repos/${functions.repository.fullName}${rest}`;
  beforeEach(() => void functions.signIn("maintainer"));

  test("goes to a repository in reach", async () => {
    await send({ url: api("/issues"), method: "post", config: { headers, body: { title: "Slow" } } });
    expect(functions.repository.issue(1).user.login).toBe(path === USER_TOKEN ? "maintainer" : "rug[bot]");
  });

  test.each([
    ["delete", ""],
    ["put", "/collaborators/visitor"],
    ["delete", "/branches/main/protection"],
    ["post", "/issues/../keys"],
    ["post", "/actions/runners/registration-token"],
  ])("does not %s the settings at '%s'", async (method, rest) => {
    const { msg } = await send({ url: api(rest), method, config: { headers } });
    expect(msg).toContain("does not change a repository's settings");
  });

  test("goes nowhere else", async () => {
    const post = async (url, config, options) =>
      (await send({ url, method: "post", config: { headers, ...config } }, options)).msg;
    expect(await post(site.url)).toContain(`goes only to ${functions.host.apiUrl}`);
    expect(await post(api("/../other/issues"))).toContain("You may not write acme/other");
    expect(await post(api("/..%2Fother/issues"))).toContain("only to a repository's endpoints");
    expect(await post(`${functions.host.apiUrl}/graphql`)).toContain("only to a repository's endpoints");
    expect(await post(api("/issues"), {}, { isReader: true })).toContain("You may not write");
    expect(await post(api("/issues"), { body: { title: `#{${path}}` } })).toContain(
      "only in the header Authorization",
    );
    expect([...site.requests, ...functions.repository.issues]).toEqual([]);
  });
});
