import type { Pom } from "./Pom";

/** Each `pom.xml`, at any depth. */
export interface EveryPom extends Pom {}
