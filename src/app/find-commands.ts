const COMMAND = /^\s*\/rug(?:\s+(.*))?$/is;
const FENCE = /^\s*(?:(?:[-+*]|\d+[.)])\s+)?(?:(`{3,})[^`]*|(~{3,}).*)$/s;
const INDENTED = /^(?: {4}| {0,3}\t)/;
const HTML_REGION = /<!--|<(pre|code|blockquote)[\s>]/gi;

/**
 * What follows `/rug` on each line of a comment that starts with it, outside code, quotes and HTML comments.
 * Anyone can send us a comment, so this reads each line once, which a Markdown parser does not promise.
 */
export function findCommands(comment: string): string[] {
  const commands: string[] = [];
  let regionEnd: RegExp | undefined;
  let isInParagraph = false;
  for (const line of comment.split(/\r\n?|\n/)) {
    if (regionEnd) {
      if (regionEnd.test(line)) regionEnd = undefined;
      continue;
    }
    const fenceEnd = endOfFence(line);
    if (!(fenceEnd || isInParagraph) && INDENTED.test(line)) continue;
    const command = COMMAND.exec(line);
    if (command) commands.push(command[1]?.trim() ?? "");
    else regionEnd = fenceEnd ?? endOfOpenHtml(line);
    isInParagraph = !regionEnd && line.trim() !== "" && !/^#+\s/.test(line);
  }
  return commands;
}

function endOfFence(line: string): RegExp | undefined {
  const [, backticks, tildes] = FENCE.exec(line) ?? [];
  const fence = backticks ?? tildes;
  if (!fence) return undefined;
  // A fence that is indented much further than the opening one is part of the code.
  const indentation = line.indexOf(fence) + 3;
  return new RegExp(`^\\s{0,${indentation}}${fence[0]}{${fence.length},}\\s*$`);
}

function endOfOpenHtml(line: string): RegExp | undefined {
  if (line.trimStart().startsWith(">")) return undefined;
  const prose = line.replace(/`[^`]*`/g, "");
  const opening = [...prose.matchAll(HTML_REGION)].at(-1);
  if (!opening) return undefined;
  const end = new RegExp(opening[1] ? `</${opening[1]}>` : "-->", "i");
  return end.test(prose.slice(opening.index)) ? undefined : end;
}
