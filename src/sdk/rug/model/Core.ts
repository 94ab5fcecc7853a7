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
export type { BodyDeclarationView } from "./BodyDeclarationView";
export type { JavaClass } from "./JavaClass";
export type { JavaClassOrInterface } from "./JavaClassOrInterface";
export type { JavaConstructor } from "./JavaConstructor";
export type { JavaField } from "./JavaField";
export type { JavaFile } from "./JavaFile";
export type { JavaMethod } from "./JavaMethod";
export type { JavaParameter } from "./JavaParameter";
export type { JavaProject } from "./JavaProject";
export type { JavaSource } from "./JavaSource";
export type { JavaType } from "./JavaType";
export type { SpringBootProject } from "./SpringBootProject";
export type { TypeDeclarationView } from "./TypeDeclarationView";

// Other languages
