import type { Services } from "../../app/services.ts";
import type { Registry } from "../../registry/registry.ts";
import type { Pages } from "../context.ts";
import { badgePages } from "./badge.ts";
import { campaignPages } from "./campaigns.ts";
import { catalogPages } from "./catalog.ts";
import { continuePages } from "./continue.ts";
import { formPages } from "./form.ts";
import { installPages } from "./install.ts";
import { repositoryPages } from "./repositories.ts";
import { rugPages } from "./rug.ts";
import { runPages } from "./runs.ts";
import { secretPages } from "./secrets.ts";
import { signInPages } from "./sign-in.ts";
import { sourcePages } from "./source.ts";

/** These need no GitHub App, and are served before there is one. */
export const CATALOG_PAGES: readonly ((services: { registry: Registry }) => Pages)[] = [
  catalogPages,
  rugPages,
  sourcePages,
  badgePages,
];

/** A group of pages is one file in this folder, and one entry here. */
export const PAGES: readonly ((services: Services) => Pages)[] = [
  ...CATALOG_PAGES,
  signInPages,
  continuePages,
  installPages,
  repositoryPages,
  formPages,
  runPages,
  campaignPages,
  secretPages,
];
