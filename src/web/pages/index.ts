import type { Services } from "../../app/services.ts";
import type { Pages } from "../context.ts";
import { continuePages } from "./continue.ts";
import { signInPages } from "./sign-in.ts";

/** A group of pages is one file in this folder, and one entry here. */
export const PAGES: readonly ((services: Services) => Pages)[] = [signInPages, continuePages];
