export interface Line {
  text: string;
  /** Inside a code fence, or the fence itself. */
  fenced: boolean;
}

/** The lines of markdown, for work that must leave every other byte as it is. */
export function fencedLines(markdown: string): Line[] {
  let opening: string | undefined;
  return markdown.split('\n').map((text) => {
    const [, fence, info] = /^\s*(`{3,}(?!.*`)|~{3,})\s*(.*)/.exec(text) ?? [];
    const fenced = Boolean(opening ?? fence);
    if (!opening) opening = fence;
    else if (fence?.startsWith(opening) && !info) opening = undefined;
    return { text, fenced };
  });
}
