interface Line {
  text: string;
  /** Inside a code fence, or the fence itself. */
  fenced: boolean;
}

export const FENCE: RegExp = /^\s*(`{3,}(?!.*`)|~{3,})\s*(.*)/;

/**
 * The lines of markdown, for work that must leave every other byte as it is. A fence that is never closed makes code
 * of all that follows, as in markdown, unless it is taken for a slip of the writer.
 */
export function fencedLines(markdown: string, unclosed: 'code' | 'slip' = 'code'): Line[] {
  let opening: { fence: string; index: number } | undefined;
  const lines = markdown.split('\n').map((text, index) => {
    const [, fence, info] = FENCE.exec(text) ?? [];
    const fenced = Boolean(opening ?? fence);
    if (fence && !opening) opening = { fence, index };
    else if (opening && fence?.startsWith(opening.fence) && !info) opening = undefined;
    return { text, fenced };
  });
  if (opening && unclosed === 'slip') for (const line of lines.slice(opening.index)) line.fenced = false;
  return lines;
}

/** Edits each line, knowing whether it is code. */
export const mapLines = (markdown: string, edit: (line: Line) => string): string =>
  fencedLines(markdown).map(edit).join('\n');
