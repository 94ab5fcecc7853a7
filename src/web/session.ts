import { randomBytes } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { every } from "hono/combine";
import { timingSafeEqual } from "hono/utils/buffer";
import { Caller } from "../app/api/caller.ts";
import type { Services } from "../app/services.ts";
import { createClient } from "../delivery/github/client.ts";
import type { Viewer } from "../registry/registry.ts";
import type { User } from "../store/accounts.ts";
import {
  currentPath,
  type Session,
  signInPath,
  type Visitor,
  type WebContext,
  type WebEnv,
} from "./context.ts";
import { dropCookie, readCookie, writeCookie } from "./cookies.ts";
import { PageError } from "./page-error.ts";
import { CSRF_FIELD } from "./views/forms.ts";

const SESSION = "rug-session";
const SESSION_LIFETIME = 30 * 24 * 3_600_000;
const FORM_KILOBYTES = 256;

export async function startSession(context: WebContext, services: Services, user: User): Promise<void> {
  await endSession(context, services);
  const session: Session = { user, csrf: randomBytes(24).toString("base64url") };
  const secret = await services.store.tickets.issue(SESSION, session, SESSION_LIFETIME, user.id);
  writeCookie(context, SESSION, secret, SESSION_LIFETIME);
}

export async function endSession(context: WebContext, { store }: Services): Promise<void> {
  const secret = readCookie(context, SESSION);
  if (!secret) return;
  await store.tickets.revoke(SESSION, secret);
  dropCookie(context, SESSION);
}

/** Sets `visitor` for a browser whose session and token are both good. */
export function recognizeVisitor({ store, users, settings }: Services): MiddlewareHandler<WebEnv> {
  return async (context, next) => {
    context.set("isRegistered", true);
    context.set("canSignIn", users.oauth !== undefined);
    const secret = readCookie(context, SESSION);
    const session = secret ? await store.tickets.find<Session>(SESSION, secret) : undefined;
    const token = session && (await users.tokenFor(session.user));
    if (session && token) {
      const github = createClient(settings.github, token);
      const viewer = (): Promise<Viewer> => new Caller(settings.github, token).viewer();
      context.set("visitor", { ...session, token, github, viewer });
    }
    await next();
  };
}

const limitForm = bodyLimit({
  maxSize: FORM_KILOBYTES * 1024,
  onError(context) {
    // The rest of the body is never read, so the connection cannot serve again.
    context.header("connection", "close");
    throw new PageError(413, "That form is too large", `A form may hold ${FORM_KILOBYTES} KB.`);
  },
});

const requireVisitor: MiddlewareHandler<WebEnv> = async (context, next) => {
  const { visitor } = context.var;
  if (!visitor) return context.redirect(signInPath(currentPath(context)), 303);
  if (context.req.method !== "GET" && context.req.method !== "HEAD") {
    const sent = (await formOf(context))[CSRF_FIELD] ?? "";
    if (!(await timingSafeEqual(sent, visitor.csrf))) {
      throw new PageError(
        403,
        "That form has expired",
        "Go back, load the page again, and send it once more.",
      );
    }
  }
  return next();
};

/** Guards a route: sends a stranger to sign in and back, and holds a form to its size and its CSRF token. */
export const signedIn: MiddlewareHandler<WebEnv> = every(limitForm, requireVisitor);

/** For a route behind `signedIn`. */
export function visitorOf({ var: { visitor } }: WebContext): Visitor {
  if (!visitor) throw new Error("This route lacks the signedIn guard");
  return visitor;
}

/** The fields of a posted form. Browsers send every line break as CRLF, which nobody typed. */
export async function formOf({ req }: WebContext): Promise<Record<string, string>> {
  const fields = [...new URLSearchParams(await req.text())];
  return Object.fromEntries(fields.map(([name, value]) => [name, value.replaceAll("\r\n", "\n")]));
}
