// A fixture is a release's database, and the state of GitHub, Slack and a browser that goes with it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { packagePath } from "../../../src/package-root.ts";
import { until } from "../../support/until.ts";

const ROOT = packagePath("test/store/releases");

export const TEAM_SECRET = "made-up-team-secret";
export const SETTINGS = {
  RUG_SECRET_KEY: "made-up-key-of-the-stored-fixtures",
  RUG_HTTP_PRIVATE_HOSTS: "127.0.0.1",
};

export function storedReleases() {
  return readdirSync(ROOT, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );
}

/** Never replaces one. */
export function writeFixture(release, database, world) {
  mkdirSync(join(ROOT, release));
  writeFileSync(join(ROOT, release, "rug.sqlite.gz"), gzipSync(database));
  writeFileSync(join(ROOT, release, "world.json.gz"), gzipSync(JSON.stringify(world)));
}

export function readFixture(release) {
  const read = (name) => gunzipSync(readFileSync(join(ROOT, release, name)));
  return { database: read("rug.sqlite.gz"), world: JSON.parse(read("world.json.gz")) };
}

/** Comes first with any stand-in, so that these get the ids which they have in the fixtures. */
export function addRepositoryAndUsers(github, files) {
  for (const login of ["acme", "maintainer", github.app.login]) github.user(login);
  const repository = github.addRepository(files, { name: "shop" });
  repository.collaborators.set("maintainer", "admin");
  return repository;
}

export function saveGitHub(github, repository) {
  return {
    lastId: github.nextId(),
    userTokens: [...github.tokens].filter(([token]) => token.startsWith("ghu_")),
    git: repository.run(["fast-export", "--all"]).toString(),
    issues: repository.issues,
    checkRuns: repository.checkRuns,
  };
}

export function restoreGitHub(github, { lastId, userTokens, git, issues, checkRuns }) {
  const repository = addRepositoryAndUsers(github, {});
  while (github.nextId() < lastId);
  for (const [token, grant] of userTokens) github.tokens.set(token, grant);
  repository.run(["fast-import", "--quiet"], git);
  return Object.assign(repository, { issues, checkRuns });
}

/** Until no job is left, skipping their waits. */
export function settled(app) {
  const { jobs } = app.running.services.store;
  const isIdle = async () => {
    const { waiting, running, longestWait } = await jobs.counts();
    if (running === 0 && longestWait === 0 && waiting > 0) app.clock.advance(app.clock.nextWait() ?? 0);
    return waiting + running === 0;
  };
  return until(isIdle, () => JSON.stringify(app.logLines.filter(({ err }) => err)));
}
