/** What Jakarta EE 9 renamed. The rest of `javax`, such as `javax.sql` and `javax.cache`, is still `javax`. */
const MOVED = `activation batch decorator ejb el enterprise faces inject interceptor jms json jws mail persistence
  resource security.auth.message security.enterprise security.jacc servlet transaction validation websocket ws.rs
  xml.bind xml.soap xml.ws`;

/** This package is shared with the JDK's `processing`, and with JSR 305's `Nullable`, so it moves by name. */
const MOVED_ANNOTATIONS =
  "Generated ManagedBean PostConstruct PreDestroy Priority Resource Resources security sql";

/** Parts of those packages that stayed behind. */
const STAYED = ["javax.transaction.xa", "javax.enterprise.deploy"];

const NAMES = [...MOVED.split(/\s+/), ...MOVED_ANNOTATIONS.split(" ").map((name) => `annotation.${name}`)];

export const RENAMES: Record<string, string> = Object.fromEntries([
  ...NAMES.map((name) => [`javax.${name}`, `jakarta.${name}`]),
  ...STAYED.map((name) => [name, name]),
]);

const anyOf = (names: string[]): string => `(?:${names.join("|").replaceAll(".", "\\.")})\\b`;

/** Matches the `javax` of a name that has moved. Java and JavaScript read it alike. */
export const MOVED_PREFIX = `(?:(?<![\\w.])|(?<=jpa\\.properties\\.))(?!${anyOf(STAYED)})javax(?=\\.${anyOf(NAMES)})`;
