// Files and folders
export type { ArtifactContainer } from "./ArtifactContainer";
export type { ArtifactContainerView } from "./ArtifactContainerView";
export type { ChangeLogging } from "./ChangeLogging";
export type { CommonViewOperations } from "./CommonViewOperations";
export type { Directory } from "./Directory";
export type { File } from "./File";
export type { FileArtifactBacked } from "./FileArtifactBacked";
export type { Line } from "./Line";
export type { MutableView } from "./MutableView";
export type { OverwritableText } from "./OverwritableText";
export type { Project } from "./Project";
export type { ProjectDecorating } from "./ProjectDecorating";
export type { ProjectView } from "./ProjectView";
export type { ViewSupport } from "./ViewSupport";

// Markup and builds

// Data

// Java

// Other languages
