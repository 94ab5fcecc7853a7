import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { runProgram, startProgram } from "./launcher.ts";

const PERSON = { name: "maintainer", email: "maintainer@example.com" };
const MODES = { file: "100644", executable: "100755", symlink: "120000", submodule: "160000" };
const GIT_ROUTE = /^\/([\w.-]+\/[\w.-]+?)(?:\.git)?\/(info\/refs|git-upload-pack|git-receive-pack)$/;

/** The developer's own git settings must not reach a test. */
export const GIT_ENVIRONMENT = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: PERSON.name,
  GIT_AUTHOR_EMAIL: PERSON.email,
  GIT_COMMITTER_NAME: PERSON.name,
  GIT_COMMITTER_EMAIL: PERSON.email,
};

/** What `git http-backend` starts. */
const HTTP_BACKEND = join(
  runProgram("git", ["--exec-path"], { env: GIT_ENVIRONMENT }).toString().trim(),
  "git-http-backend",
);

const LIKE_GITHUB = `[core]
bare = true
[uploadpack]
allowFilter = true
allowAnySHA1InWant = true
[http]
receivepack = true
[receive]
fsckObjects = true
autogc = false
`;

/** A bare repository, read and written with real git. */
export class BareRepository {
  constructor(readonly directory) {}

  /** Output as bytes. */
  run(args, input) {
    const options = { cwd: this.directory, env: GIT_ENVIRONMENT, input, maxBuffer: 2 ** 30, stdio: "pipe" };
    return runProgram("git", args, options);
  }

  git(...args) {
    return this.run(args).toString().trimEnd();
  }

  get defaultBranch() {
    return readFileSync(join(this.directory, "HEAD"), "utf8").trim().replace("ref: refs/heads/", "");
  }

  branches() {
    return this.git("for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads").split("\n").filter(Boolean);
  }

  /** Undefined when there is no such branch. */
  tip(branch = this.defaultBranch) {
    // Read from the files, since starting git for this would take much of the suite's time.
    const loose = join(this.directory, "refs/heads", branch);
    if (existsSync(loose) && statSync(loose).isFile()) return readFileSync(loose, "utf8").trim();
    const packed = join(this.directory, "packed-refs");
    const lines = existsSync(packed) ? readFileSync(packed, "utf8").split("\n") : [];
    return lines.find((line) => line.endsWith(` refs/heads/${branch}`))?.split(" ")[0];
  }

  paths(revision = "HEAD") {
    return this.git("ls-tree", "-rz", "--name-only", revision).split("\0").filter(Boolean);
  }

  bytes(revision, path) {
    return this.run(["cat-file", "blob", `${revision}:${path}`]);
  }

  read(revision, path) {
    return this.bytes(revision, path).toString();
  }

  /**
   * Commits as a person. Files are written as in `projects.ts`, with null to delete one.
   * A new branch starts at `from`, or else at the default branch.
   */
  commit(files, { branch = this.defaultBranch, from, message = "Change files", author = PERSON } = {}) {
    const parent = from ? this.git("rev-parse", from) : (this.tip(branch) ?? this.tip());
    const script = [
      `commit refs/heads/${branch}\ncommitter ${author.name} <${author.email}> now\n`,
      ...importData(`${message}\n`),
      parent ? `from ${parent}\n` : "",
      ...Object.entries(files).flatMap(([path, file]) => importFile(path, file)),
    ];
    const input = Buffer.concat(script.map((part) => Buffer.from(part)));
    this.run(["fast-import", "--quiet", "--force", "--date-format=now"], input);
    return this.tip(branch);
  }

  /** What `git fsck --strict` complains of: "" for a sound repository. */
  fsck() {
    const options = { cwd: this.directory, env: GIT_ENVIRONMENT, encoding: "utf8" };
    const { stdout, stderr } = spawnSync("git", ["fsck", "--strict", "--no-dangling"], options);
    return `${stdout}${stderr}`.replace(/^notice:.*\n/gm, "");
  }

  /** Refuses every push with this text, as branch protection does. */
  rejectPushes(text) {
    mkdirSync(join(this.directory, "hooks"), { recursive: true });
    writeFileSync(join(this.directory, "rejection"), `${text}\n`);
    const hook = "#!/bin/sh\ncat >/dev/null\ncat rejection >&2\nexit 1\n";
    writeFileSync(join(this.directory, "hooks/pre-receive"), hook, { mode: 0o755 });
  }
}

function importData(content) {
  return [`data ${Buffer.byteLength(content)}\n`, content, "\n"];
}

function importFile(path, file) {
  const quoted = `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  if (file === null) return [`D ${quoted}\n`];
  if (file.mode === "submodule") return [`M ${MODES.submodule} ${file.content} ${quoted}\n`];
  return [`M ${MODES[file.mode ?? "file"]} inline ${quoted}\n`, ...importData(file.content ?? file)];
}

/**
 * Repositories named `owner/name`, served by `git http-backend`.
 * `authorize({ repository, token, write })` returns nothing to allow a request, or a status to refuse it.
 */
export class GitServer {
  root = mkdtempSync(join(tmpdir(), "rug-git-"));
  #listener;

  constructor({ authorize } = {}) {
    this.authorize = authorize;
  }

  repository(name) {
    return new BareRepository(join(this.root, `${name}.git`));
  }

  /** Without files, the repository is empty. */
  create(name, files = {}, { branch = "main" } = {}) {
    const repository = this.repository(name);
    for (const folder of ["objects/info", "objects/pack", "refs/heads", "refs/tags"])
      mkdirSync(join(repository.directory, folder), { recursive: true });
    writeFileSync(join(repository.directory, "HEAD"), `ref: refs/heads/${branch}\n`);
    writeFileSync(join(repository.directory, "config"), LIKE_GITHUB);
    if (Object.keys(files).length > 0) repository.commit(files, { branch, message: "Start the project" });
    return repository;
  }

  /** One commit with the folder's files, less those that it ignores. The folder is left as it is. */
  createFromFolder(name, folder, options) {
    const repository = this.create(name, {}, options);
    const inFolder = ["--git-dir", repository.directory, "--work-tree", folder, "-C", folder];
    repository.git(...inFolder, "add", "--all");
    repository.git(...inFolder, "-c", "gc.auto=0", "commit", "--quiet", "--message=Start the project");
    return repository;
  }

  rename(name, newName) {
    const { directory } = this.repository(newName);
    mkdirSync(dirname(directory), { recursive: true });
    renameSync(this.repository(name).directory, directory);
  }

  /** Whether `handle` is the one to answer this request. */
  handles(request) {
    return GIT_ROUTE.test(request.url.split("?")[0]);
  }

  handle = async (request, response) => {
    const [path, query = ""] = request.url.split("?");
    const [, repository, service] = GIT_ROUTE.exec(path) ?? [];
    const credentials = Buffer.from(request.headers.authorization?.split(" ")[1] ?? "", "base64").toString();
    const token = credentials.split(":")[1];
    const write = request.url.endsWith("git-receive-pack");
    const exists = repository && existsSync(this.repository(repository).directory);
    const refusal = exists ? await this.authorize?.({ repository, token, write }) : 404;
    if (!refusal) return this.#runBackend(request, response, `/${repository}.git/${service}`, query);
    request.resume();
    response.writeHead(refusal, { "content-type": "text/plain", "www-authenticate": 'Basic realm="GitHub"' });
    response.end(refusal === 404 ? "Repository not found." : "Access denied.");
  };

  #runBackend(request, response, path, query) {
    const env = {
      ...GIT_ENVIRONMENT,
      GIT_PROJECT_ROOT: this.root,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: request.headers["git-protocol"],
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers["content-type"],
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
    };
    const backend = startProgram(HTTP_BACKEND, env);
    request.pipe(backend).on("error", () => response.destroy());
    response.on("close", () => backend.destroy());
    relayCgi(backend, response);
  }

  /** For use without the GitHub stand-in. Resolves to the address that `/owner/name.git` is added to. */
  async listen(handler = this.handle) {
    this.#listener = createServer(handler).listen(0, "127.0.0.1");
    await once(this.#listener, "listening");
    return `http://127.0.0.1:${this.#listener.address().port}`;
  }

  close() {
    this.#listener?.close().closeAllConnections();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}

function relayCgi(output, response) {
  let head = Buffer.alloc(0);
  output.on("end", () => response.headersSent || response.writeHead(500).end());
  output.on("data", function readHead(chunk) {
    head = Buffer.concat([head, chunk]);
    const end = head.indexOf("\r\n\r\n");
    if (end === -1) return;
    const lines = head.toString("latin1", 0, end).split("\r\n");
    const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
    response.writeHead(Number.parseInt(Status, 10), headers).write(head.subarray(end + 4));
    output.off("data", readHead).pipe(response);
  });
}
