export type { FileDeletion } from "./Impact";
