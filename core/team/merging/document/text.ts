import { isUtf8 } from 'node:buffer';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DOCUMENT_LIMIT } from '../../../platform/documents/read-text.ts';
import { gitFailure, tryGit } from '../../../platform/git/git.ts';
import { SIDES, type Sides } from '../sides.ts';

export interface MergedText {
  /** With git's markers, if there is a conflict. */
  text: string;
  /** What the sides disagree on. */
  conflicts: string[];
}

/** How conflicts are marked: in the style that git is set to in `cwd`. */
export interface Marking {
  cwd: string;
  markerSize?: number;
}

export const MARKER: RegExp = /^(?:<{7,}|\|{7,}|={7,}|>{7,})(?: |\r?$)/;

export const countConflicts = (text: string): number => text.match(/^<{7,} /gm)?.length ?? 0;

/** Only this is merged, since only this can be written back with every other byte as it was. */
export const plainText = (bytes: Buffer | undefined): string | undefined =>
  bytes && bytes.length <= DOCUMENT_LIMIT && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined;

/** Git's merge of lines. */
export async function mergeLines(texts: Sides<string>, { cwd, markerSize = 7 }: Marking): Promise<MergedText> {
  const { base, ours, theirs } = texts;
  if (ours === theirs || theirs === base) return { text: ours, conflicts: [] };
  if (ours === base) return { text: theirs, conflicts: [] };
  const folder = mkdtempSync(join(tmpdir(), 'aiwf-merge-'));
  try {
    for (const side of SIDES) writeFileSync(join(folder, side), texts[side]);
    const order = ['ours', 'base', 'theirs'];
    const labels = order.flatMap((side) => ['-L', side]);
    const files = order.map((side) => join(folder, side));
    const args = ['merge-file', '--stdout', `--marker-size=${markerSize}`, ...labels, ...files];
    const { ok, stdout, stderr } = await tryGit(cwd, args);
    if (!ok && !stdout) throw gitFailure(args, stderr);
    return { text: stdout, conflicts: ok ? [] : ['the same lines'] };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
