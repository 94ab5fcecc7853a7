export type { FileUpdate } from "./Impact";
