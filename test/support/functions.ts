import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { readStoreSettings } from "../../src/app/store-settings.ts";
import { Functions } from "../../src/automation/functions/functions.ts";
import { readFunctionSettings } from "../../src/automation/functions/options.ts";
import { readGitHubHost } from "../../src/delivery/github/host.ts";
import { Installations } from "../../src/delivery/github/installations.ts";
import { toRepository } from "../../src/delivery/github/repository.ts";
import { RugError } from "../../src/engine/errors.ts";
import { readLimits } from "../../src/engine/limits.ts";
import { systemClock } from "../../src/store/clock.ts";
import { openStore } from "../../src/store/store.ts";
import { startGitHub } from "./github/github.ts";

export const USER_TOKEN = "github://user_token?scopes=repo";

const EXTENSIONS = ["com.atomist.rug:rug-function-http", "com.atomist.rug:rug-functions-github"];

/** Every `#{path}` counts as the author's own, as the engine would have marked it. */
function instructionOf(name, given) {
  const entries = Object.entries(given).map(([key, value]) => [
    key,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  const secrets = entries.flatMap(([parameter, value]) =>
    [...value.matchAll(/#\{(.*?)\}/g)].map(({ 1: path, index: offset }) => ({
      path,
      parameter,
      offset,
      isInJson: typeof given[parameter] !== "string",
    })),
  );
  return { kind: "execute", name, parameters: Object.fromEntries(entries), secrets };
}

/** Real functions and a real store against the stand-in. `repository` is new in each test, and the only one in reach. */
class FunctionsUnderTest {
  /** Of those who have signed in, by login. */
  tokens = new Map();
  #calls = 0;

  async start() {
    this.github = await startGitHub();
    this.host = readGitHubHost(this.github.hostEnvironment);
    this.directory = mkdtempSync(join(tmpdir(), "rug-functions-"));
    this.store = await openStore(
      readStoreSettings({ RUG_DATA_DIR: this.directory }),
      systemClock,
      console.error,
    );
    const { id: appId, privateKey } = this.github.app;
    this.installations = new Installations(this.host, { appId, privateKey }, systemClock);
  }

  async stop() {
    await this.store.close();
    await this.github.close();
    rmSync(this.directory, { recursive: true });
  }

  signIn(login) {
    return this.tokens.set(login, this.github.issueToken("ghu", { login })).get(login);
  }

  /** `addresses` is all the DNS that there is, so that no test asks a real resolver. */
  open({ environment = {}, addresses = {}, resolve = async (name) => addresses[name] ?? [] } = {}) {
    return Functions.open({
      settings: readFunctionSettings(environment),
      limits: readLimits(environment),
      clock: systemClock,
      github: this.host,
      secrets: this.store.secrets,
      users: { tokenFor: async ({ login }) => this.tokens.get(login) },
      resolve,
    });
  }

  async call(name, parameters = {}, { extensions = EXTENSIONS, ...options } = {}) {
    const instruction = instructionOf(name, parameters);
    const home = await this.installations.accessTo(
      this.repository.installationId,
      toRepository(this.repository.toJSON()),
    );
    const references = extensions
      .map((name) => name.split(":"))
      .map(([group, artifact]) => ({ group, artifact }));
    this.#calls += 1;
    return (await this.open(options)).execute({
      instruction,
      key: `step/${this.#calls}`,
      archive: { manifest: { group: "acme", artifact: "tools", extensions: references }, dependencies: [] },
      isOwn: true,
      declaredSecrets: instruction.secrets.map(({ path }) => path),
      requester: "maintainer",
      home,
      allowedHosts: [],
      accessTo: async ({ owner, name }, needs) => {
        const isAllowed =
          `${owner}/${name}` === this.repository.fullName && !(options.isReader && needs === "write");
        if (isAllowed) return home;
        throw new RugError(`You may not ${needs} ${owner}/${name}.`);
      },
      ...options,
    });
  }
}

export function useFunctions() {
  const functions = new FunctionsUnderTest();
  beforeAll(() => functions.start());
  beforeEach(() => {
    functions.tokens.clear();
    functions.repository = functions.github.addRepository({ "README.md": "# Shop\n" });
  });
  afterEach(() => expect(functions.github.violations.splice(0)).toEqual([]));
  afterAll(() => functions.stop());
  return functions;
}

/** A server on loopback. It echoes each request as JSON, unless a test sets `answer`. */
export function useLoopbackServer() {
  const site = {};
  const server = createServer(async (request, response) => {
    const seen = {
      method: request.method,
      url: request.url,
      headers: request.headers,
      body: await text(request),
    };
    site.requests.push(seen);
    site.answer(response, seen);
  });
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    site.port = server.address().port;
    site.host = `127.0.0.1:${site.port}`;
    site.url = `http://${site.host}`;
  });
  beforeEach(() =>
    Object.assign(site, { requests: [], answer: (response, seen) => response.end(JSON.stringify(seen)) }),
  );
  afterAll(() => server.close().closeAllConnections());
  return site;
}
