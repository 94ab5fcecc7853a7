import type { ArtifactContainerView } from "./ArtifactContainerView";
import type { CommonViewOperations } from "./CommonViewOperations";
import type { ViewSupport } from "./ViewSupport";

export interface ArtifactContainer extends ArtifactContainerView, CommonViewOperations, ViewSupport {}
