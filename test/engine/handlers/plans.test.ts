import { DEFAULT_LIMITS } from "../../../src/engine/limits.ts";
import { useEngine } from "../../support/engine.ts";
import { handlerArchive } from "../../support/handler-archives.ts";
import { sourceOf } from "../../support/projects.ts";

const engine = useEngine();
const impatient = useEngine({ limits: { ...DEFAULT_LIMITS, runSeconds: 0.5 } });
const COMMAND = '@CommandHandler("Try", "Tries")';
const PATH = ".atomist/handlers/Try.ts";

const load = (...args) => engine.load(sourceOf(handlerArchive(...args), "rugs"));

async function command(body, { members, ...request } = {}) {
  return engine.handleCommand({ archive: await load(COMMAND, body, { members }), name: "Try", ...request });
}

function message(fields) {
  return { kind: "response", contentType: "text", users: [], channels: [], actions: [], ...fields };
}

test("an archive lists what its handlers declare", async () => {
  const { rugs } = await load(`${COMMAND} @Intent("try it", "go") @Secrets("secret://team?path=a")`, "", {
    members: '@MappedParameter("atomist://github/repository") repo;',
  });
  expect(rugs[0].handler).toEqual({
    intents: ["try it", "go"],
    mappedParameters: [{ name: "repo", source: "atomist://github/repository" }],
    secrets: ["secret://team?path=a"],
    parsesJson: false,
  });
  expect((await load(`${COMMAND} @((rug) => setScope(rug, "archive"))`, "")).rugs[0].listed).toBe(false);
});

test.each([
  ["/Issue()[@state=", "cannot be read"],
  ["/Isue()", "Did you mean Issue?"],
])("the expression %s refuses the archive", async (expression, reason) => {
  await expect(load(`@EventHandler("Try", "Tries", "${expression}")`, "")).rejects.toMatchObject({
    reason: expect.stringContaining(reason),
    location: { path: PATH, line: 3 },
  });
});

test.each([
  'CommandPlan.ofMessage(new ResponseMessage("Hi"))',
  'new Plan().add(new Message("Hi"))',
  'new Message("Hi")',
  '{ messages: [{ kind: "response", body: "Hi" }] }',
])("%s is the same plan", async (code) => {
  expect((await command(`return ${code};`)).plan).toEqual({ messages: [message({ text: "Hi" })], steps: [] });
});

test("messages keep their addresses, content type, id and actions", async () => {
  const { plan } = await command(`
    const update = new UpdatableMessage("m1", '{"text":"a"}', new UserAddress("@visitor"), MessageMimeTypes.SLACK_JSON);
    update.ttl = "60000";
    update.addAddress(new ChannelAddress("#team")).addAction({ label: "Go", instruction: { kind: "edit", name: "Fix" } });
    return new CommandPlan().add(update).add(new Message('{"attachments":[]}').withChannelId("C1"));`);
  const actions = [{ label: "Go", instruction: { kind: "edit", name: "Fix", parameters: {} } }];
  const slack = { kind: "directed", contentType: "slack" };
  expect(plan.messages).toEqual([
    message({
      ...slack,
      text: '{"text":"a"}',
      users: ["visitor"],
      channels: ["team"],
      id: "m1",
      ttl: 60000,
      actions,
    }),
    message({ ...slack, text: '{"attachments":[]}', channels: ["C1"] }),
  ]);
});

test("instructions get text parameters, and every callback becomes a plan", async () => {
  const { plan } = await command(
    `const target = Object.assign(new GitHubPullRequest("main"), { title: "Fix" });
    return new CommandPlan().add({
      instruction: { kind: "edit", name: { group: "a", artifact: "b", name: "Fix" }, project: "shop", target, parameters: this },
      onSuccess: new ResponseMessage("Done"),
      onError: { kind: "respond", name: "Oops" },
    });`,
    { members: 'word = "w"; count = 2; list = [1]; none = null; act = () => 1;' },
  );
  expect(plan.steps).toEqual([
    {
      instruction: {
        kind: "edit",
        name: "a:b:Fix",
        project: "shop",
        parameters: { word: "w", count: "2", list: "[1]" },
        target: { kind: "pull-request", baseBranch: "main", title: "Fix" },
      },
      onSuccess: { messages: [message({ text: "Done" })], steps: [] },
      onError: { messages: [], steps: [{ instruction: { kind: "respond", name: "Oops", parameters: {} } }] },
    },
  ]);
});

const STEP = '{ instruction: { kind: "execute", name: "success" } }';

test.each([
  ['throw new Error("boom");', "boom", 5],
  ["", "handle returned nothing", 3],
  ["return Promise.resolve(new Plan());", "is a promise", 3],
  ['return "Hi";', 'must be a plan, a message or an instruction, but it is "Hi"', 3],
  [
    'return new Plan().add({ instruction: { kind: "inspect", name: "A" } });',
    "instruction.kind must be one of",
    5,
  ],
  ['return new Plan().add({ instruction: { kind: "edit", name: "A" } });', "instruction.project must be", 5],
  ['return Plan.ofMessage(new ResponseMessage("{", MessageMimeTypes.SLACK_JSON));', "not a JSON object", 5],
  [`return { instructions: Array(201).fill(${STEP}) };`, "RUG_PLAN_INSTRUCTIONS", 3],
  [`const step = ${STEP}; step.onError = step; return step;`, "RUG_PLAN_DEPTH", 3],
])("%s fails", async (body, reason, line) => {
  expect(await command(body)).toMatchObject({
    outcome: "failed",
    reason: expect.stringContaining(reason),
    location: { path: PATH, line },
    plan: { messages: [], steps: [] },
  });
});

test("a plan may reach both limits", async () => {
  const { plan } = await command(`let step; for (let i = 0; i < 20; i++) step = { ...${STEP}, onError: step };
    return { instructions: Array(10).fill(step) };`);
  expect(plan.steps).toHaveLength(10);
});

test("a handler that never ends is stopped", async () => {
  const result = await impatient.handleCommand({ archive: await load(COMMAND, "for (;;) {}"), name: "Try" });
  expect(result).toMatchObject({ outcome: "failed", reason: expect.stringContaining("RUG_RUN_SECONDS") });
});

test("a plan may set a mapped parameter, and a person may not", async () => {
  const members = '@MappedParameter("atomist://github_api_url") apiUrl;';
  const run = (request) => command("return new Message(this.apiUrl);", { members, ...request });
  const [mapped, parameters] = [{ "atomist://github_api_url": "ours" }, { apiUrl: "theirs" }];
  expect((await run({ mapped })).plan.messages[0].text).toBe("ours");
  expect((await run({ mapped, parameters, isFromPlan: true })).plan.messages[0].text).toBe("theirs");
  expect((await run({ mapped, parameters })).outcome).toBe("invalid-parameters");
  expect((await run({})).reason).toContain("nothing here supplies atomist://github_api_url");
});

test("a response handler gets the response, parsed on request, and all parameters if it declares none", async () => {
  const body =
    "return new Message(JSON.stringify([given.status, given.code, given.msg, given.body(), this.extra]));";
  const run = async (argument, response) => {
    const archive = await load('@ResponseHandler("Try", "Tries")', body, { argument });
    const { plan, reason } = await engine.handleResponse({
      archive,
      name: "Try",
      response,
      parameters: { extra: "x" },
    });
    return reason ?? plan.messages[0].text;
  };
  expect(await run("given", { isSuccess: false, message: "no", body: "[1]" })).toBe('[0,-1,"no","[1]","x"]');
  expect(await run("@ParseJson given", { isSuccess: true, code: 200, body: "[1]" })).toBe(
    '[1,200,null,[1],"x"]',
  );
  expect(await run("@ParseJson given", { isSuccess: true, body: "<html>" })).toContain("is not JSON");
});
