import { once } from "node:events";
import { createServer } from "node:http";
import { GitHubReader, getWith } from "../../../src/automation/graph/github-reader.ts";
import { label } from "../../../src/automation/graph/shapes.ts";
import { createClient } from "../../../src/delivery/github/client.ts";

test("what is missing, forbidden or empty is absent, and an outage is an error", async () => {
  const server = createServer(({ url }, response) =>
    response
      .writeHead(Number(url.slice(1, 4)), { "content-type": "application/json" })
      .end(JSON.stringify({ url })),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const get = getWith(createClient({ apiUrl: `http://127.0.0.1:${server.address().port}` }));
  try {
    expect(await get("/200/a%2Fb?head=x%3Ay&page=2")).toEqual({ url: "/200/a%2Fb?head=x%3Ay&page=2" });
    expect(await Promise.all(["/403", "/404", "/409"].map(get))).toEqual([undefined, undefined, undefined]);
    await expect(get("/502")).rejects.toMatchObject({ status: 502 });
  } finally {
    server.close().closeAllConnections();
  }
});

test("a list without end is refused rather than cut short", async () => {
  const reader = new GitHubReader(async () => Array(100).fill({ name: "bug" }));
  await expect(reader.all(label, "/labels")).rejects.toThrow("5000 or more");
});
