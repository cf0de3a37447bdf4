import type { Committed } from '../../core/kernel/changes/commit.ts';
import type { Sweep } from '../../core/planning/archive/archive.ts';
import { committedText } from './committed.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

/** For a verb that only previews unless it is given `--apply`. */
export const sweepText: Renderer<Committed & Partial<Sweep>> = (report, view) =>
  committedText(report, view) +
  lines(
    report.result.planned && view.style.dim('Run it again with --apply to make the commit.'),
    report.result.skipped?.map(({ id, milestones }) => `${id} stays: ${milestones.join(', ')} is not finished`),
  );
