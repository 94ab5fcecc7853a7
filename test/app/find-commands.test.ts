import { findCommands } from "../../src/app/find-commands.ts";

test.each([
  ["/rug", [""]],
  ["Thanks!\r\n\r\n/RUG Edit A  \r\n  /rug help\r\n", ["Edit A", "help"]],
  ["\ufeff/rug\u00a0help", ["help"]],
  ["> /rug edit Quoted\n/rug help", ["help"]],
  ["```\n/rug edit A\n```\n/rug help", ["help"]],
  ["```inline``` code\n/rug help", ["help"]],
  ["<!-- one line -->\n/rug help", ["help"]],
  ["Use `<pre>` there.\n/rug help", ["help"]],
  ["Please:\n    /rug help", ["help"]],
])("%j holds %j", (comment, commands) => {
  expect(findCommands(comment)).toEqual(commands);
});

test.each([
  "Try /rug help",
  "/rugby",
  "`/rug help`",
  "~~~sh\n/rug help\n~~~",
  "````\n```\n/rug help\n````",
  "```\n    ```\n/rug help\n```",
  "```\n/rug help",
  "1. ```\n   /rug help\n   ```",
  "1. Type:\n\n    ```\n    text\n    /rug help\n    ```",
  "Example:\n\n    /rug help",
  "\t/rug help",
  "<!--\n/rug help\n-->",
  "<pre>\n/rug help\n</pre>",
  "<blockquote>\n\n/rug help\n</blockquote>",
])("%j holds no command", (comment) => {
  expect(findCommands(comment)).toEqual([]);
});
