import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { guessEvent, WEBHOOK_EVENTS } from "../../../src/automation/graph/webhooks.ts";
import { kindOf } from "../../../src/engine/handlers/graph/graph-node.ts";
import { examplesOf, graphOf, payloadOf } from "../../support/handler-archives.ts";

/** Reads every field to some depth, and lists those that are not of the kind that the schema says. */
async function faultsIn({ type, fields }, depth, seen = new Set()) {
  const faults = [];
  for (const [name, field] of Object.entries(fields)) {
    const value = typeof field === "function" ? await field() : field;
    if (value === null || value === undefined) continue;
    const kind = kindOf(type, name);
    const fits = Array.isArray(value)
      ? value.every((item) => `${item.type}[]` === kind)
      : (value.type ?? typeof value) === kind;
    if (!fits) faults.push(`${type}.${name}`);
    seen.add(`${type}.${name}${Array.isArray(value) && value.length === 0 ? " (empty)" : ""}`);
    const nodes = typeof value === "object" && depth > 0 ? [value].flat() : [];
    for (const node of nodes) faults.push(...(await faultsIn(node, depth - 1, seen)));
  }
  return faults;
}

test.each(WEBHOOK_EVENTS)(
  "every example of %s is recognised, and gives nodes that follow the schema",
  async (event) => {
    const nodes = examplesOf(event).flatMap((payload) => {
      const { events, requests } = graphOf(event, payload);
      expect([guessEvent(payload), requests]).toEqual([event, []]);
      return events;
    });
    // Every example of a deletion is of a tag, which gives no node.
    expect(nodes.length > 0).toBe(event !== "delete");
    expect((await Promise.all(nodes.map((node) => faultsIn(node, 2)))).flat()).toEqual([]);
  },
);

test("every request is in GitHub's API description, and that description's examples are understood", async () => {
  const file = createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json");
  const { paths, components } = JSON.parse(readFileSync(file, "utf8"));
  const routes = Object.keys(paths).map((route) => [
    new RegExp(`^${route.replace(/\{.*?\}/g, "[^/]+")}(\\?|$)`),
    route,
  ]);
  const get = async (path) => {
    const [, route] = routes.findLast(([pattern, name]) => pattern.test(path) && paths[name].get);
    const [example] = Object.values(paths[route].get.responses[200].content["application/json"].examples);
    return (example.$ref ? components.examples[example.$ref.split("/").at(-1)] : example).value;
  };
  const seen = new Set();
  for (const [event, action] of [
    ["pull_request", "closed"],
    ["release", "published"],
    ["issues", "opened"],
  ]) {
    expect(await faultsIn(graphOf(event, payloadOf(event, action), { get }).events[0], 2, seen)).toEqual([]);
  }
  const fetched = [
    "PullRequest.reviews",
    "PullRequest.commits",
    "PullRequest.builds",
    "PullRequest.mergeBase",
  ];
  expect([...seen]).toEqual(
    expect.arrayContaining([...fetched, "Commit.statuses", "Tag.commit", "Repo.branches"]),
  );
});

const typesOf = (event, action, changes, options) =>
  graphOf(event, payloadOf(event, action, changes), options).events.map(({ type }) => type);

test("a push gives its new commits too, and nothing for a tag or a deletion", () => {
  const fields = {
    ref: "refs/heads/main",
    after: "b1",
    commits: [
      { id: "a1", distinct: false },
      { id: "b1", distinct: true },
    ],
  };
  expect(typesOf("push", undefined, fields)).toEqual(["Push", "Commit"]);
  expect(typesOf("push", undefined, { ...fields, ref: "refs/tags/v1" })).toEqual([]);
  expect(typesOf("push", undefined, { ...fields, after: "0".repeat(40) })).toEqual([]);
  expect(typesOf("delete", undefined, { ref_type: "branch" })).toEqual(["Branch"]);
});

test("a build fires once, and never for our own checks", () => {
  const suite = (app) => ({
    check_suite: { id: 1, head_sha: "a1", status: "completed", conclusion: "failure", app },
  });
  const builds = (app) => typesOf("check_suite", "completed", suite(app), { appId: 9 });
  expect(
    [
      { id: 1, slug: "ci" },
      { id: 2, slug: "github-actions" },
      { id: 9, slug: "rug" },
    ].map(builds),
  ).toEqual([["Build"], [], []]);
});

test("a name with odd characters stays one segment of a request", async () => {
  const { events, requests } = graphOf(
    "create",
    payloadOf("create", undefined, { ref: "a/../b?c#d", ref_type: "tag" }),
  );
  await events[0].fields.release();
  expect(requests).toEqual(["/repos/acme/shop/releases/tags/a%2F..%2Fb%3Fc%23d"]);
});

test("a damaged payload is refused by the field's name", () => {
  expect(() => typesOf("issues", "opened", { issue: { id: 1 } })).toThrow("issue.number");
});
