import { type Context, Hono } from "hono";
import { RugError } from "../../engine/errors.ts";
import type { Limits } from "../../engine/limits.ts";
import { memorySource, type ProjectSource } from "../../engine/project/source.ts";
import { checkedId } from "../../registry/package/build.ts";
import { checkFiles } from "../../registry/package/check-files.ts";
import { versionName } from "../../registry/package/format.ts";
import { decompress, readBounded, readTar } from "../../registry/package/tar.ts";
import type { Services } from "../services.ts";
import { versionData } from "./archives.ts";
import { Caller } from "./caller.ts";
import { refusalAsJson } from "./errors.ts";
import { ownerFor } from "./rights.ts";

const VERSION = "/archives/:group/:artifact/:version";

/** Only a token in a header counts, and never a cookie, so no other site can make a browser publish. */
export function publishingRoutes({ publisher, settings }: Services): Hono {
  const callerOf = ({ req }: Context): Caller =>
    Caller.required(settings.github, req.header("authorization"));
  return new Hono()
    .basePath("/api/v1")
    .onError(refusalAsJson)
    .put(VERSION, async (context) => {
      const caller = callerOf(context);
      const id = checkedId(context.req.param());
      const name = context.req.query("repository");
      const repository = name ? await caller.repository(name) : undefined;
      const { owner, login } = await ownerFor(caller, id.group, publisher, repository);
      const visibility = context.req.query("visibility");
      if (![undefined, "public", "private"].includes(visibility))
        throw new RugError("Set visibility to public or private.");
      const isPrivate = visibility === "private" || repository?.private === true;
      if (name && !(repository || visibility)) {
        throw new RugError(
          `The token cannot see ${name}, which may be private. Add --private or --public, or name another repository with --repo.`,
        );
      }
      const outcome = await publisher.publish({
        id,
        owner,
        isPrivate,
        // Anyone could name a repository that they only read.
        origin: {
          via: "cli",
          publisher: login,
          repository: repository?.permissions?.push ? repository.full_name : undefined,
        },
        read: () => readUpload(context.req.raw, id.artifact, settings.limits),
      });
      const { status, report } = outcome;
      if (status === "tests-failed") {
        return context.json(
          { error: `${versionName(id)} was not published, because it fails its own tests.`, report },
          422,
        );
      }
      return context.json(
        { status, version: versionData(outcome.version), report },
        status === "published" ? 201 : 200,
      );
    })
    .delete(VERSION, async (context) => {
      const caller = callerOf(context);
      const id = checkedId(context.req.param());
      await publisher.withdraw((await ownerFor(caller, id.group, publisher)).owner, id);
      return context.json({ status: "withdrawn" });
    });
}

async function readUpload({ body }: Request, name: string, limits: Limits): Promise<ProjectSource> {
  if (!body) throw new RugError("Send the archive's folder as a .tar.gz file.");
  // Cancelling would cut the connection before the refusal is sent.
  const upload = await readBounded(body.values({ preventCancel: true }), limits);
  const entries = await readTar(await decompress(upload, limits));
  const files = entries.map((file) => ({ ...file, path: file.path.replace(/^\.\//, "") }));
  checkFiles(files);
  return memorySource(name, files);
}
