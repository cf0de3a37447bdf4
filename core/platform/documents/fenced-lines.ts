interface Line {
  text: string;
  /** Inside a code fence, or the fence itself. */
  fenced: boolean;
}

export const FENCE: RegExp = /^\s*(`{3,}(?!.*`)|~{3,})\s*(.*)/;

/**
 * The lines of markdown, for work that must leave every other byte as it is.
 * A fence that is never closed is a slip, and hides nothing.
 */
export function fencedLines(markdown: string): Line[] {
  const lines = markdown.split('\n').map((text) => ({ text, fenced: false }));
  let opening: { fence: string; index: number } | undefined;
  for (const [index, { text }] of lines.entries()) {
    const [, fence, info] = FENCE.exec(text) ?? [];
    if (!fence) continue;
    if (!opening) opening = { fence, index };
    else if (fence.startsWith(opening.fence) && !info) {
      for (const line of lines.slice(opening.index, index + 1)) line.fenced = true;
      opening = undefined;
    }
  }
  return lines;
}
