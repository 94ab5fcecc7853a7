import { fileType } from "../node-type.ts";
import { GradleBuildNode } from "./gradle-build-node.ts";
import { scanScript } from "./scan.ts";

export const gradleBuildType = fileType(
  ["GradleBuild"],
  { label: "Gradle", handles: (path) => /(^|\/)build\.gradle(\.kts)?$/.test(path), parse: scanScript },
  (file, parent) => new GradleBuildNode(file, parent),
);
