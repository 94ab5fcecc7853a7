export type { FileImpact } from "./Impact";
