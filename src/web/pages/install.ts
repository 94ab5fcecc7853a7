import { Hono } from "hono";
import type { Services } from "../../app/services.ts";
import { installUrl } from "../../delivery/github/installed.ts";
import { localPath, type Pages, type WebEnv, withQuery } from "../context.ts";
import { dropCookie, readCookie, writeCookie } from "../cookies.ts";
import { signedIn } from "../session.ts";

/** The App's "Setup URL", to which GitHub sends the browser after an installation has changed. */
export const INSTALLED_PATH = "/installed";

const RETURN = "rug-install";
const RETURN_LIFETIME = 3_600_000;

export function installPath(returnTo: string): string {
  return withQuery("/install", { return: returnTo });
}

/** What GitHub adds to the query on the way back is not signed, so none of it is read. */
export function installPages({ installations }: Services): Pages {
  return new Hono<WebEnv>()
    .get("/install", signedIn, async (context) => {
      writeCookie(context, RETURN, localPath(context.req.query("return")), RETURN_LIFETIME);
      return context.redirect(await installUrl(installations));
    })
    .get(INSTALLED_PATH, (context) => {
      const returnTo = localPath(readCookie(context, RETURN));
      dropCookie(context, RETURN);
      return context.redirect(returnTo);
    });
}
