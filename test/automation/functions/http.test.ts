import { gzipSync } from "node:zlib";
import { isPublicAddress } from "../../../src/automation/functions/http/guard.ts";
import { readFunctionSettings } from "../../../src/automation/functions/options.ts";
import { isAmongHosts } from "../../../src/delivery/host-patterns.ts";
import { useFunctions, useLoopbackServer } from "../../support/functions.ts";

const functions = useFunctions();
const [site, other] = [useLoopbackServer(), useLoopbackServer()];

function http(parameters, { environment, ...options } = {}) {
  const vouched = { RUG_HTTP_PRIVATE_HOSTS: site.host, ...environment };
  return functions.call("http", { url: site.url, ...parameters }, { environment: vouched, ...options });
}

const redirectTo =
  (location, code = 302) =>
  (response) =>
    response.writeHead(code, { location }).end();

test("sends what the config says, and returns the status and the text", async () => {
  site.answer = (response) => response.writeHead(201).end("Créé");
  const config = { headers: { "X-Count": 2 }, "query-params": { q: "a b" }, "form-params": { n: [1, "&"] } };

  const result = await http({ url: `${site.url}/a?b=c`, method: "post", config });

  expect(result).toMatchObject({ status: "success", code: 201, body: "Créé" });
  expect(site.requests).toMatchObject([
    { method: "POST", url: "/a?b=c&q=a+b", body: "n=1&n=%26", headers: { "x-count": "2" } },
  ]);
});

test("a status outside the successes fails, with its body", async () => {
  site.answer = (response) => response.writeHead(404).end("gone");
  expect(await http({})).toEqual({
    status: "failure",
    code: 404,
    body: "gone",
    msg: `${site.host} answered 404 Not Found`,
  });
});

test.each([
  [{ url: "file:///etc/hosts" }, "url must be a URL that starts with https://"],
  [{ method: "trace" }, "method must be one of get, head"],
  [{ config: "{" }, "config must be an object"],
  [{ config: { header: {} } }, "no option header. Did you mean headers?"],
  [{ config: { headers: { Host: "other.test" } } }, "Rug sets the header Host"],
  [{ config: { headers: { a: "b\r\nc: d" } } }, "a character that HTTP forbids"],
])("refuses %j", async (parameters, reason) => {
  expect(await http(parameters)).toEqual({ status: "failure", msg: expect.stringContaining(reason) });
  expect(site.requests).toEqual([]);
});

test("only a read, a put or a delete may be repeated", async () => {
  const opened = await functions.open();
  const repeatable = (method) => opened.isRepeatable({ name: "http", parameters: { method } });
  expect(["GET", "put", "delete", "post", "patch"].map(repeatable)).toEqual([true, true, true, false, false]);
});

describe("the guard", () => {
  // Judged as text only. Whatever could be connected to in this file is a server of its own.
  test.each(
    `0.0.0.0 10.1.2.3 100.64.0.1 127.8.0.1 169.254.169.254 168.63.129.16 172.31.0.1 192.168.0.1 192.0.0.192 198.18.0.1
    224.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fec0::1 fd00:ec2::254 ff02::1 ::ffff:10.0.0.1 ::ffff:a9fe:a9fe
    ::a00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 nonsense`.split(/\s+/),
  )("%s is not public", (address) => expect(isPublicAddress(address)).toBe(false));

  test.each(["140.82.112.3", "172.32.0.1", "2606:4700::1111"])("%s is public", (address) =>
    expect(isPublicAddress(address)).toBe(true),
  );

  test.each([
    ["https://API.example.com./x", "api.example.com", true],
    ["https://a.b.example.com", "*.example.com", true],
    ["https://example.com", "*.example.com", false],
    ["https://badexample.com", "*.example.com", false],
    ["https://example.com.other.test", "example.com", false],
    ["https://example.com", "example.com:443", true],
    ["https://example.com:8443", "example.com:443", false],
  ])("%s among %s: %s", (url, pattern, expected) =>
    expect(isAmongHosts(new URL(url), [pattern])).toBe(expected),
  );

  test("a setting that lists something else is refused", () => {
    expect(() => readFunctionSettings({ RUG_HTTP_HOSTS: "a.test, https://b.test" })).toThrow(
      'lists "https://b.test"',
    );
  });

  test("a host that nobody allows is not even looked up", async () => {
    const asked = [];
    const resolve = async (name) => asked.push(name) && [];
    expect((await http({ url: "https://shop.test" }, { resolve })).msg).toContain(
      "shop.test is not an allowed host",
    );
    expect(asked).toEqual([]);
  });

  test.each(["shop.test", "mapped.test", "127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])(
    "a config cannot allow %s, which is loopback",
    async (host) => {
      const addresses = { "shop.test": ["127.0.0.1"], "mapped.test": ["::ffff:127.0.0.1"] };
      const { msg } = await http(
        { url: `http://${host}:${other.port}` },
        { addresses, allowedHosts: [host] },
      );
      expect(msg).toContain("has a private or reserved address");
      expect(other.requests).toEqual([]);
    },
  );

  test("it connects to the address that it looked up, once", async () => {
    const asked = [];
    const resolve = async (name) => asked.push(name) && ["127.0.0.1"];
    const environment = { RUG_HTTP_PRIVATE_HOSTS: "shop.test" };
    await http({ url: `http://shop.test:${site.port}` }, { resolve, environment });
    expect([asked, site.requests[0].headers.host]).toEqual([["shop.test"], `shop.test:${site.port}`]);
  });

  test.each([
    [[], "is not an allowed host"],
    [["127.0.0.1"], "has a private or reserved address"],
  ])("a redirect is checked anew, with %j allowed", async (allowedHosts, reason) => {
    site.answer = redirectTo(other.url);
    expect((await http({}, { allowedHosts })).msg).toContain(reason);
    expect(other.requests).toEqual([]);
  });
});

describe("redirects", () => {
  test("headers follow within an origin, and credentials go no further", async () => {
    site.answer = (response, { url }) => redirectTo(url === "/" ? "/next" : other.url)(response);
    const config = { headers: { Authorization: "Bearer a", "X-Key": "b", Accept: "text/plain" } };

    await http({ config }, { environment: { RUG_HTTP_PRIVATE_HOSTS: "127.0.0.1" } });

    expect(site.requests[1].headers).toMatchObject({ authorization: "Bearer a", "x-key": "b" });
    expect(Object.keys(other.requests[0].headers).sort()).toEqual([
      "accept",
      "connection",
      "host",
      "user-agent",
    ]);
  });

  test("a body is not sent on", async () => {
    site.answer = redirectTo("/next", 307);
    expect(await http({ method: "post", config: { body: "once" } })).toMatchObject({ code: 307 });
    expect(site.requests).toHaveLength(1);
  });

  test("a loop ends", async () => {
    site.answer = redirectTo("/");
    expect((await http({})).msg).toContain("redirected more than 5 times");
  });
});

describe("limits", () => {
  const environment = { RUG_HTTP_MB: "0.01" };

  test("a reply that never ends is cut at the size limit", async () => {
    site.answer = (response) => response.write("x".repeat(20_000));
    expect((await http({}, { environment })).msg).toContain(
      "larger than 0.01 MB. Ask for less, or raise RUG_HTTP_MB",
    );
  });

  test("a compressed reply is unpacked, within the same limit", async () => {
    site.answer = (response, { url }) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("x".repeat(Number(url.slice(1)))));
    expect((await http({ url: `${site.url}/3` }, { environment })).body).toBe("xxx");
    expect((await http({ url: `${site.url}/1000000` }, { environment })).msg).toContain(
      "larger than 0.01 MB",
    );
  });

  test("the time limit covers the body, and the look-up", async () => {
    site.answer = (response) => response.write("x");
    const slow = {
      environment: { RUG_HTTP_SECONDS: "0.05" },
      resolve: () => new Promise(() => undefined),
      allowedHosts: ["shop.test"],
    };
    for (const url of [site.url, "http://shop.test"]) {
      expect((await http({ url }, slow)).msg).toContain("more than 0.05 s, the limit in RUG_HTTP_SECONDS");
    }
  });
});
