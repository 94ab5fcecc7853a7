export type { JavaType as JavaClassOrInterface } from "./JavaType";
