export interface License {
  /** Its SPDX identifier. */
  id: string;
  /** Its standard text, in `templates/licenses`. */
  text: string;
  /** Whether that text begins with a copyright line to fill in. */
  namesHolder: boolean;
  /** Tells its text from the others, however it is wrapped. */
  wording: RegExp;
}

const GPL_3 = {
  text: "GPL-3.0",
  namesHolder: false,
  wording: /^.{0,200}GNU GENERAL PUBLIC LICENSE Version 3/,
};

export const LICENSES: License[] = [
  {
    id: "Apache-2.0",
    text: "Apache-2.0",
    namesHolder: false,
    wording: /^.{0,300}Apache License,? Version 2\.0/,
  },
  {
    id: "BSD-2-Clause",
    text: "BSD-2-Clause",
    namesHolder: true,
    wording: /provided with the distribution\. THIS SOFTWARE IS PROVIDED/,
  },
  {
    id: "BSD-3-Clause",
    text: "BSD-3-Clause",
    namesHolder: true,
    wording: /provided with the distribution\. \S* ?Neither the name/,
  },
  { id: "GPL-3.0-only", ...GPL_3 },
  { id: "GPL-3.0-or-later", ...GPL_3 },
  {
    id: "ISC",
    text: "ISC",
    namesHolder: true,
    wording: /with or without fee is hereby granted, provided that the above copyright notice/,
  },
  {
    id: "MIT",
    text: "MIT",
    namesHolder: true,
    wording:
      /Permission is hereby granted, free of charge, .* The above copyright notice and this permission/,
  },
  {
    id: "MPL-2.0",
    text: "MPL-2.0",
    namesHolder: false,
    wording: /^.{0,100}Mozilla Public License,? [Vv]ersion 2\.0/,
  },
];

export function isTextOf({ wording }: License, content: string): boolean {
  return wording.test(content.replace(/\s+/g, " "));
}
