import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { CookieOptions } from "hono/utils/cookie";
import type { WebContext } from "./context.ts";

/** Over HTTPS, the `__Host-` prefix keeps a neighbouring subdomain from planting a cookie. */
function optionsFor(context: WebContext): CookieOptions {
  const prefix = context.var.siteUrl.startsWith("https:") ? "host" : undefined;
  return { path: "/", httpOnly: true, sameSite: "Lax", prefix };
}

export function readCookie(context: WebContext, name: string): string | undefined {
  return getCookie(context, name, optionsFor(context).prefix);
}

export function writeCookie(context: WebContext, name: string, value: string, lifetime: number): void {
  setCookie(context, name, value, { ...optionsFor(context), maxAge: lifetime / 1000 });
}

export function dropCookie(context: WebContext, name: string): void {
  deleteCookie(context, name, optionsFor(context));
}
