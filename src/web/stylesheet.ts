import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.ts";

/** The build joins `styles/` into this. */
export const STYLESHEET = readFileSync(packagePath("dist/site.css"), "utf8");

/** It changes with the content, so browsers can keep it for good. */
export const STYLESHEET_PATH = `/assets/site.css?${createHash("sha256").update(STYLESHEET).digest("hex").slice(0, 12)}`;
