// Turns the parameters of `http` into a request. The options have clj-http's names, as archives use them.
import { validateHeaderName, validateHeaderValue } from "node:http";
import { z } from "zod";
import { RugError } from "../../../engine/errors.ts";
import { didYouMean } from "../../../engine/nearest.ts";
import { readParameters } from "../rug-function.ts";

export interface HttpRequest {
  url: URL;
  method: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body?: string;
}

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];
/** With these, a request could reach another site than its URL names, or hide a second request. */
const OUR_HEADERS = ["host", "content-length", "transfer-encoding", "connection", "upgrade", "expect"];
/** They tuned the original's client, and change nothing that is sent. */
const IDLE_OPTIONS = ["as", "throw-exceptions", "socket-timeout", "conn-timeout", "connection-timeout"];

const text = z.string("text");
const scalar = z.union([z.string(), z.number(), z.boolean()], "text or a number").transform(String);
const object = z.record(z.string(), z.unknown(), "an object");

const CONFIG = z.looseObject(
  {
    headers: z.record(z.string(), scalar, "an object").default({}),
    body: z.unknown().optional(),
    "query-params": object.optional(),
    "form-params": object.optional(),
    "content-type": text.optional(),
    accept: text.optional(),
    "basic-auth": z.union([text, z.tuple([text, text])], "a user and a password").optional(),
    "oauth-token": text.optional(),
    "follow-redirects": z.boolean("true or false").default(true),
  },
  "an object",
);

const PARAMETERS = z.object({
  url: z.url({ protocol: /^https?$/, error: "a URL that starts with https:// or http://" }),
  method: text
    .toUpperCase()
    .refine((method) => METHODS.includes(method), `one of ${METHODS.join(", ").toLowerCase()}`)
    .default("GET"),
  config: text.default("{}").transform(parseJson).pipe(CONFIG),
});

type Config = z.output<typeof CONFIG>;

export function readRequest(parameters: Record<string, string>): { request: HttpRequest; follows: boolean } {
  const { url: address, method, config } = readParameters(PARAMETERS, parameters);
  const known = [...Object.keys(CONFIG.shape), ...IDLE_OPTIONS];
  const unknown = Object.keys(config).find((option) => !known.includes(option));
  if (unknown) throw new RugError(`config has no option ${unknown}.${didYouMean(unknown, known)}`);
  const url = new URL(address);
  if (url.username || url.password)
    throw new RugError("The url holds a login. Move it to config.basic-auth.");
  const query = formText(config["query-params"] ?? {});
  if (query) url.search += `${url.search && "&"}${query}`;
  const headers = headersOf(config);
  const { body, type } = contentOf(config, headers["content-type"]);
  if (type) headers["content-type"] ??= type;
  return { request: { url, method, headers, body }, follows: config["follow-redirects"] };
}

/** The parser's own error would quote the text, and with it a piece of a secret. */
function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

function headersOf(config: Config): Record<string, string> {
  const { accept, "content-type": type, "basic-auth": login, "oauth-token": token } = config;
  const mediaType = (name: string): string => (name.includes("/") ? name : `application/${name}`);
  const headers = {
    "user-agent": "rug",
    ...(accept && { accept: mediaType(accept) }),
    ...(type && { "content-type": mediaType(type) }),
    ...(login && { authorization: `Basic ${Buffer.from([login].flat().join(":")).toString("base64")}` }),
    ...(token && { authorization: `Bearer ${token}` }),
    ...config.headers,
  };
  return Object.fromEntries(Object.entries(headers).map(checkHeader));
}

function checkHeader([name, value]: [string, string]): [string, string] {
  if (OUR_HEADERS.includes(name.toLowerCase())) throw new RugError(`Rug sets the header ${name}. Remove it.`);
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
  } catch {
    throw new RugError(`The header ${name} has a character that HTTP forbids, such as a line break.`);
  }
  return [name.toLowerCase(), value];
}

function contentOf({ body, "form-params": form }: Config, statedType = ""): { body?: string; type?: string } {
  if (form && !statedType.includes("json"))
    return { body: formText(form), type: "application/x-www-form-urlencoded" };
  const content = form ?? body ?? undefined;
  if (content === undefined || typeof content === "string") return { body: content };
  return { body: JSON.stringify(content), type: "application/json" };
}

function formText(fields: Record<string, unknown>): string {
  const pairs = Object.entries(fields).flatMap(([name, values]) =>
    [values ?? []]
      .flat()
      .map((value): [string, string] => [name, typeof value === "string" ? value : JSON.stringify(value)]),
  );
  return new URLSearchParams(pairs).toString();
}
