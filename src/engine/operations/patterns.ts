const JAVA_NAME = "[A-Za-z_$][\\w$]*";
const NUMBER = "(?:0|[1-9]\\d*)";
const VERSION = `${NUMBER}\\.${NUMBER}\\.${NUMBER}`;
const LABELS = "[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*";

interface NamedPattern {
  /** Matches a whole value. */
  expression: RegExp;
  /** Completes "It must be …". */
  meaning: string;
}

function whole(source: string, meaning: string): NamedPattern {
  return { expression: new RegExp(`^(?:${source})$`), meaning };
}

export const NAMED_PATTERNS: ReadonlyMap<string, NamedPattern> = new Map(
  Object.entries({
    "@any": whole("[^]*", "any text"),
    "@artifact_id": whole("[a-z][a-z0-9_-]*", "a lower-case name, such as order-service"),
    "@group_id": whole(`(?:${JAVA_NAME}\\.)*[A-Za-z_$][\\w$-]*`, "a dotted name, such as com.example"),
    "@java_class": whole(JAVA_NAME, "a Java class name, such as OrderService"),
    "@java_identifier": whole(JAVA_NAME, "a Java identifier, such as orderCount"),
    "@java_package": whole(
      `(?:${JAVA_NAME}(?:\\.${JAVA_NAME})*)?`,
      "a Java package, such as com.example.shop",
    ),
    "@port": whole(NUMBER, "a whole number, such as 8080"),
    "@project_name": whole("[\\w.-]+", "letters, digits, hyphens, underscores and dots"),
    "@ruby_class": whole("[A-Z]\\w*", "a Ruby class name, such as OrderService"),
    "@ruby_identifier": whole("[A-Za-z_]\\w*", "a Ruby identifier, such as order_count"),
    "@semantic_version": whole(`v?${VERSION}(?:-${LABELS})?(?:\\+${LABELS})?`, "a version, such as 1.4.0"),
    "@url": whole("(?:https?|ftp)://\\S+", "an http, https or ftp URL"),
    "@uuid": whole(
      "[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[1-5][0-9a-fA-F]{3}-[89abAB][0-9a-fA-F]{3}-[0-9a-fA-F]{12}",
      "a UUID with its hyphens",
    ),
    "@version_range": whole(
      `${VERSION}|[\\[(]${VERSION}, ?${VERSION}[\\])]`,
      "a version, or a range such as [1.0.0,2.0.0)",
    ),
  }),
);
