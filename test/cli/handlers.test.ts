import { useFolders } from "../support/cli.ts";
import { handlerArchive, payloadOf } from "../support/handler-archives.ts";

const folderWith = useFolders();

const COMMAND = handlerArchive(
  '@CommandHandler("Try", "Tries") @Intent("ship it") @Secrets("github://user_token")',
  `return new CommandPlan().add({
    instruction: { kind: "execute", name: "http", parameters: { url: this.repo + "/" + this.tag, key: "#{github://user_token}" } },
    onError: new ResponseMessage("No luck"),
  });`,
  { members: '@Parameter({ pattern: "@any" }) tag; @MappedParameter("atomist://github/repository") repo;' },
);

const EVENT = handlerArchive(
  `@EventHandler("Try", "Tries", "/Issue()[@action='opened']")`,
  'return new DirectedMessage(given.root.comments.length + " comments", new ChannelAddress("#team"));',
);

test("rug command prints the plan for an intent or a name", async () => {
  const folder = folderWith(COMMAND);
  expect(await folder.rug(["command", "Ship", "it", "tag=v1"])).toMatchObject({
    code: 0,
    stdout: `Try plans this:
  execute http
    url=shop/v1
    key=#{github://user_token}
    fills in the secret github://user_token in key
    on error:
      reply
        No luck
`,
  });
  const { stdout } = await folder.rug(["command", "Try", "tag=v1", "repo=cart", "--json"]);
  expect(JSON.parse(stdout).plan.steps[0].instruction.parameters.url).toBe("cart/v1");
});

test.each([
  [["ship it"], "tag is required"],
  [["shop it"], 'Did you mean "ship it"?'],
])("rug command %s is wrong usage", async (args, text) => {
  expect(await folderWith(COMMAND).rug(["command", ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(text),
  });
});

test("rug event takes a payload as people save it, and says what it did not fetch", async () => {
  const opened = Buffer.from(
    `\ufeff${JSON.stringify(payloadOf("issues", "opened"), null, 2).replaceAll("\n", "\r\n")}`,
    "utf16le",
  );
  const files = {
    "opened.json": opened,
    "edited.json": JSON.stringify(payloadOf("issues", "edited")),
    "cut.json": '{\n"a": [',
  };
  const folder = folderWith({ ...EVENT, ...files });
  expect(await folder.rug(["event", "opened.json"])).toMatchObject({
    code: 0,
    stdout: "Try, on the Issue, plans this:\n  message #team\n    0 comments\n",
    stderr: expect.stringContaining("/comments counts as empty"),
  });
  expect(JSON.parse((await folder.rug(["event", "edited.json", "--json"])).stdout)).toEqual({
    event: "issues",
    nodes: ["Issue"],
    handlers: [],
  });
  expect(await folder.rug(["event", "cut.json"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cut.json:2"),
  });
});

test("rug describe shows a handler's intent, and how to run it", async () => {
  const { stdout } = await folderWith(COMMAND).rug(["describe", "Try"]);
  expect(stdout).toContain("Intents: ship it\n");
  expect(stdout).toContain("rug command Try tag='<tag>'");
});
