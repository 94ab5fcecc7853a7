// Files and folders
export type { ArtifactContainer } from "./ArtifactContainer";
export type { ArtifactContainerView } from "./ArtifactContainerView";
export type { ChangeLogging } from "./ChangeLogging";
export type { CommonViewOperations } from "./CommonViewOperations";
export type { Directory } from "./Directory";
export type { File } from "./File";
export type { FileArtifactBacked } from "./FileArtifactBacked";
export type { FileAddition, FileDeletion, FileImpact, FileUpdate, Impact } from "./Impact";
export type { Line } from "./Line";
export type { MutableView } from "./MutableView";
export type { OverwritableText } from "./OverwritableText";
export type { Project } from "./Project";
export type { ProjectDecorating } from "./ProjectDecorating";
export type { ProjectView } from "./ProjectView";
export type { Service, Services } from "./Services";
export type { ViewSupport } from "./ViewSupport";

// Markup and builds

// Java
export type { BodyDeclarationView } from "./BodyDeclarationView";
export type { Build, BuildDependency } from "./Build";
// Other languages
export type { CSharpFile } from "./CSharpFile";
// Data
export type { DockerFile, DockerStage } from "./DockerFile";
export type { EveryPom } from "./EveryPom";
export type { GoFile } from "./GoFile";
export type { GradleBuild, GradlePlugin } from "./GradleBuild";
export type { JavaClass } from "./JavaClass";
export type { JavaClassOrInterface } from "./JavaClassOrInterface";
export type { JavaConstructor } from "./JavaConstructor";
export type { JavaField } from "./JavaField";
export type { JavaFile } from "./JavaFile";
export type { JavaMethod } from "./JavaMethod";
export type { JavaParameter } from "./JavaParameter";
export type { JavaProject } from "./JavaProject";
export type { JavaScriptFile } from "./JavaScriptFile";
export type { JavaSource } from "./JavaSource";
export type { JavaType } from "./JavaType";
export type { Json } from "./Json";
export type { KeyedData, KeyPath } from "./KeyedData";
export type { KotlinFile } from "./KotlinFile";
export type { Pair } from "./Pair";
export type { Pom } from "./Pom";
export type { Properties } from "./Properties";
export type { PythonFile } from "./PythonFile";
export type { ScalaFile } from "./ScalaFile";
export type { SpringBootProject } from "./SpringBootProject";
export type { TypeDeclarationView } from "./TypeDeclarationView";
export type { TypeScriptFile } from "./TypeScriptFile";
export type { Xml } from "./Xml";
export type { XmlFile } from "./XmlFile";
export type { YamlFile } from "./YamlFile";
export type { Yml } from "./Yml";
