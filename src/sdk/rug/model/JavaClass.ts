export type { JavaType as JavaClass } from "./JavaType";
