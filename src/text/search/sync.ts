import { plural } from '../../../core/platform/text/words.ts';
import type { SyncResult } from '../../../core/reports/search/sync.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

const CHANGES = ['added', 'changed', 'deleted', 'relocated'] as const;

export const syncText: Renderer<SyncResult> = ({ result }, view) => {
  const { fallback_used, dry_run, added } = result;
  if (fallback_used) return `${dry_run ? 'Would build' : 'Built'} the index from ${plural(added.length, 'file')}.\n`;
  const rows = CHANGES.flatMap((change) =>
    result[change].map(({ id = '', path, old_path }) => [change, id, old_path ? `${old_path} → ${path}` : path]),
  );
  if (rows.length === 0) return 'No file has changed since it was indexed.\n';
  return lines(table(view, rows), dry_run && view.style.dim('This is a preview: the index was left alone.'));
};
