import { define } from "../metadata";
import { host } from "./host";

/** The methods of Java's strings that take a regular expression. The sandbox has the others. */
export function addJavaRegexMethods(): void {
  define(String, "__javaReplaceAll", function (this: string, pattern: any, replacement: any): string {
    const isJava = typeof pattern === "string" && typeof replacement !== "function";
    return isJava
      ? host.replace(`${this}`, pattern, replacement, true)
      : this.replaceAll(pattern, replacement);
  });
  define(String, "replaceFirst", function (this: string, pattern: string, replacement: string): string {
    return host.replace(`${this}`, pattern, replacement, false);
  });
  define(String, "matches", function (this: string, pattern: string): boolean {
    return host.matches(`${this}`, pattern);
  });
}
