import { editorArchive, runEditor, useEngine } from "../support/engine.ts";

const engine = useEngine();

const imports = [
  'import * as cortex from "@atomist/cortex/stub/Types";',
  'import { Tag } from "@atomist/cortex/stub/Tag";',
  'import * as handlers from "@atomist/rug/operations/Handlers";',
  'import * as chains from "@atomist/rugs/operations/HandlerChains";',
  'import { wrap } from "@atomist/rugs/operations/CommonHandlers";',
  'import { execute } from "@atomist/rugs/operations/PlanUtils";',
  'import { byExample, enhance, match } from "@atomist/rugs/util/tree/QueryByExample";',
].join(" ");

async function evaluate(body) {
  const code = `console.log(JSON.stringify((() => { ${body} })()));`;
  const { log, reason } = await runEditor(engine, editorArchive(code, { imports }));
  return reason ?? JSON.parse(log[0]);
}

test("a plan sorts messages from instructions", async () => {
  const plan = await evaluate(`return handlers.CommandPlan
    .ofMessage(new handlers.DirectedMessage("hi", new handlers.UserAddress("@visitor")))
    .add(wrap(execute("http", { url: "u" }), "Done"));`);
  expect(plan).toMatchObject({
    messages: [{ kind: "directed", body: "hi", usernames: ["@visitor"], contentType: "text/plain" }],
    instructions: [
      {
        instruction: { kind: "execute", name: "http" },
        onSuccess: { name: "GenericSuccessHandler", parameters: { msg: "Done" } },
        onError: { name: "GenericErrorHandler" },
      },
    ],
  });
});

test("a stub says how to set a field that is read unset", async () => {
  expect(await evaluate('return new Tag().withName("v1").commit;')).toBe(
    "This Tag stub has no commit. Set it with withCommit(…).",
  );
});

describe("query by example", () => {
  const issue = `new cortex.Issue().withState("open").withNumber(7).addLabels(new cortex.Label().withName("bug"))
    .withRepo(new cortex.Repo().withName("shop"))`;

  test.each([
    ['new cortex.Issue().withState("open").withRepo(match(new cortex.Repo()))', ["Repo"]],
    ['new cortex.Issue().addLabels(new cortex.Label().withName("idea"))', []],
    ["enhance(new cortex.Issue()).optional((i) => i.withClosedBy(new cortex.GitHubId()))", ["Issue"]],
    ["enhance(new cortex.Issue()).not((i) => i.withRepo(new cortex.Repo()))", []],
    [
      'enhance(new cortex.Issue()).or((i) => i.withState("closed").withNumber(7), (i) => i.withNumber(7))',
      ["Issue"],
    ],
  ])("%s selects %j", async (example, selected) => {
    const found = await evaluate(`const root = { nodeTags: () => ["Root"], children: () => [${issue}] };
      return engine.evaluate(root, byExample(${example})).matches.map((node) => node.nodeName());`);
    expect(found).toEqual(selected);
  });
});

test("a chain's links answer each other, and fall back on failure", async () => {
  const steps = await evaluate(`
    const step = (name) => () => new chains.ChainedInstruction({ kind: "execute", name });
    class Chain extends chains.ResponseChainingCommandHandler { __name = "Chain"; init = step("first"); }
    const links = new chains.HandlerChain(step("second")).onSuccess(new chains.HandlerChain(step("third"))).build();
    const [command, ...responders] = new Chain(links).withDefaultErrorHandler(step("tidy")).buildHandlerChain();
    const follow = ({ name }) => responders.find((r) => r.__name === name).handle({}).instructions[0];
    const second = follow(command.handle().instructions[0].onSuccess);
    return [second, follow(second.onSuccess), follow(second.onError)].map((s) => [s.instruction.name, !!s.onError]);`);
  expect(steps).toEqual([
    ["second", true],
    ["third", true],
    ["tidy", false],
  ]);
});
