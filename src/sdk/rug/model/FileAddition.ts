export type { FileAddition } from "./Impact";
