import { readFile } from "node:fs/promises";
import { type Context, Hono } from "hono";
import { archiveName } from "../../engine/archive/archive.ts";
import { packagePath } from "../../package-root.ts";
import { NoSuchArchiveError } from "../../registry/errors.ts";
import { SIGNED_OUT, type Viewer } from "../../registry/registry.ts";
import { hitData, readKind } from "../../registry/search.ts";
import type { ArchiveVersion } from "../../store/archives.ts";
import type { Services } from "../services.ts";
import { Caller } from "./caller.ts";
import { refusalAsJson } from "./errors.ts";

const VERSION = "/archives/:group/:artifact/:version";

/** Reading the registry. A token adds the private archives that its user may see. */
export function archiveRoutes({ registry, settings }: Pick<Services, "registry" | "settings">): Hono {
  const viewerOf = async (context: Context): Promise<Viewer> => {
    context.header("cache-control", "no-store");
    return Caller.from(settings.github, context.req.header("authorization"))?.viewer() ?? SIGNED_OUT;
  };
  return new Hono()
    .basePath("/api/v1")
    .onError(refusalAsJson)
    .get("/rug.schema.json", async (context) =>
      context.body(await readFile(packagePath("dist/rug.schema.json"), "utf8"), 200, {
        "content-type": "application/schema+json",
      }),
    )
    .get("/rugs", async (context) => {
      const { req } = context;
      const query = { text: req.query("q"), tags: req.queries("tag"), kind: readKind(req.query("kind")) };
      return context.json({ rugs: (await registry.search(await viewerOf(context), query)).map(hitData) });
    })
    .get("/archives/:group/:artifact", async (context) => {
      const archive = context.req.param();
      const versions = await registry.versions(await viewerOf(context), archive);
      if (versions.length === 0)
        throw new NoSuchArchiveError(`There is no archive ${archiveName(archive)}. Check its name.`);
      return context.json({ versions: versions.map(versionData) });
    })
    .get(`${VERSION}/report`, async (context) =>
      context.json(await registry.testReport(await viewerOf(context), context.req.param())),
    )
    .get(`${VERSION}/package`, async (context) => {
      const content = await registry.download(await viewerOf(context), context.req.param());
      return context.body(new Uint8Array(content), 200, { "content-type": "application/gzip" });
    });
}

export function versionData({ sourceDigest: _, ...version }: ArchiveVersion): object {
  return version;
}
