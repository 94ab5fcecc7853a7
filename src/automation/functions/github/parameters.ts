// Each error text completes "it must be".
import { z } from "zod";

/** Dots alone would climb out of the endpoint that they are put in. */
const staysPut = (path: string): boolean => !path.split("/").some((part) => /^\.{1,2}$/.test(part));

function matching(pattern: RegExp, wanted: string): z.ZodString {
  return z.string(wanted).trim().regex(pattern, wanted).refine(staysPut, wanted);
}

export const text = z.string("text").regex(/\S/, "text that is not blank");
export const optionalText = z.string("text").default("");
export const number = matching(/^#?[1-9]\d{0,14}$/, "a whole number above 0").transform((digits) =>
  Number(digits.replace("#", "")),
);
export const accountName = matching(/^[\w.-]+$/, "a name on GitHub, without a slash");
export const login = matching(/^@?[\w-]+(\[bot\])?$/, "a GitHub login").transform((name) =>
  name.replace("@", ""),
);
export const sha = matching(/^[\da-f]{7,64}$/i, "a commit's id");
export const refName = matching(/^[^\s~^:?*[\\]+$/, "the name of a branch or a tag");
export const label = matching(/^.+$/, "a label's name");
export const filePath = matching(/^.+$/, "a path inside the repository");

export function oneOf<const Values extends readonly string[]>(
  ...values: Values
): z.ZodEnum<{ [Value in Values[number]]: Value }> {
  return z.enum(values, `one of ${values.join(", ")}`);
}
