import type { ArtifactContainer } from "./ArtifactContainer";

export interface Directory extends ArtifactContainer {
  /** Counts only the files that lie directly in it. */
  fileCount(): number;
  name(): string;
  path(): string;
}
