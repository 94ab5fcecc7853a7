const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

/** A command as its author typed it, before Slack escaped it and made links of its parts. */
export function typedCommand(text: string): string {
  return text
    .replace(/<([^<>|]*)(?:\|([^<>]*))?>/g, (_, target: string, label?: string) => unlinked(target, label))
    .replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity] ?? entity)
    .trim()
    .replace(/^(`{3}|`)([^`]*)\1$/, (_whole, _fence, pasted: string) => pasted.trim())
    .replace(/^\/rug\s+/, "");
}

function unlinked(target: string, label?: string): string {
  if (/^[@#!]/.test(target)) {
    return (target.startsWith("#") ? "#" : "@") + (label || target.slice(1)).replace(/^[@#]/, "");
  }
  // Slack adds a scheme to what looks like a host, an address or a number. Any other label hides a URL.
  const isAdded = label !== undefined && (target === `http://${label}` || /^(mailto|tel):/.test(target));
  return isAdded ? label : target;
}
