import { Box, Transform } from 'ink';
import type { ReactNode } from 'react';
import { cut, type Line, painted } from '../text/line.ts';

interface Props {
  lines: readonly Line[];
  width: number;
  height?: number;
}

/**
 * Lines in a box of a fixed size, none of them wrapped. They reach Ink through a transform rather than as `<Text>`,
 * which it would measure, and then keep in a cache that never forgets.
 */
export function Lines({ lines, width, height = lines.length }: Props): ReactNode {
  if (width < 1 || height < 1) return null;
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Transform
        transform={(_blank, row) => painted(cut(lines[row] ?? [], width))}
      >{` ${'\n'.repeat(height - 1)}`}</Transform>
    </Box>
  );
}
