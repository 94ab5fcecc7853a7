import { GitClient } from "../../../src/delivery/git/client.ts";
import { readFiles } from "../../../src/engine/project/source.ts";
import { GitServer } from "../../support/git-server.ts";
import { fileStates } from "../../support/projects.ts";

export const BOT = { name: "rug[bot]", email: "rug@example.com" };

/**
 * A git server for one test file. `requests` has the current test's, with the size of each reply,
 * and `intercept(request, response)` may answer in the server's place by returning true.
 */
export function servedRepositories() {
  const served = { requests: [], intercept: undefined, server: undefined, address: undefined, create };
  let created = 0;

  function create(files, { client = new GitClient(), ...options } = {}) {
    const name = `team${created++}/shop`;
    const repository = served.server.create(name, files, options);
    const url = `${served.address}/${name}.git`;
    return { repository, url, client, remote: client.open({ url }) };
  }

  function handle(request, response) {
    const record = { url: request.url, socket: request.socket, bytes: 0 };
    served.requests.push(record);
    const write = response.write.bind(response);
    response.write = (chunk) => {
      record.bytes += chunk.length;
      return write(chunk);
    };
    if (!served.intercept?.(request, response)) served.server.handle(request, response);
  }

  beforeAll(async () => {
    served.server = new GitServer();
    served.address = await served.server.listen(handle);
  });
  beforeEach(() => {
    served.requests = [];
    served.intercept = undefined;
    served.server.authorize = undefined;
  });
  afterAll(() => served.server.close());
  return served;
}

/** A change set from `{ path: file }`, with null to delete. */
export async function changesTo(snapshot, files) {
  const touched = snapshot?.source.entries.filter(({ path }) => Object.hasOwn(files, path)) ?? [];
  const present = snapshot ? await readFiles(snapshot.source, touched) : [];
  return Object.entries(files).map(([path, file]) => ({
    before: present.find((state) => state.path === path),
    after: file === null ? undefined : fileStates({ [path]: file })[0],
  }));
}

export async function commitOn(remote, base, files) {
  return remote.commit({ base, changes: await changesTo(base, files), message: "Edit files", author: BOT });
}

export async function textsOf({ source }) {
  const files = await readFiles(source);
  return Object.fromEntries(files.map(({ path, bytes }) => [path, Buffer.from(bytes).toString()]));
}

export function numberedFiles(count, pathOf, contentOf = (n) => `file ${n}\n`) {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [pathOf(n), contentOf(n)]));
}
