import { type DestinationStream, type Logger, pino } from "pino";

const SECRET_SHAPES = [
  /\b(?:gh[pousr]|github_pat)_[\w.-]{16,}/g,
  /\bxox[a-z][.-][\w.-]{10,}/g,
  /\beyJ[\w-]+\.[\w-]+\.[\w-]+/g,
  /(?<=\b(?:Basic|Bearer) )[\w+/=.-]{20,}/gi,
  /(?<=[?&](?:code|state)=)[\w%.-]+/g,
  /(?<=:\/\/[^\s"/:@]*:)[^\s"/\\]+(?=@)/g,
  /-----BEGIN [A-Z ]*PRIVATE KEY-----[^"]*?-----END [A-Z ]*PRIVATE KEY-----/g,
];

/** Libraries attach whole requests and webhook payloads to what they log. */
const BULKY_FIELDS = [
  "req.headers",
  "res.headers",
  "err.client",
  "err.event",
  "err.errors",
  "err.aggregateErrors",
  "err.request",
  "err.response",
];

/** Writes JSON lines. Secrets are removed from the finished line, so no caller has to remember to. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  const scrub = (line: string): string =>
    SECRET_SHAPES.reduce((text, shape) => text.replace(shape, "[hidden]"), line);
  return pino(
    { level, redact: { paths: BULKY_FIELDS, remove: true }, hooks: { streamWrite: scrub } },
    destination,
  );
}
