import { isAbsolute, join, posix } from 'node:path';
import { bytesAt, type Destination, type LedgerRow, put } from '../kernel/writes/ledger.ts';
import { isInside } from '../model/entities/paths.ts';
import type { Config } from '../model/project/config.ts';
import { lineEndOf } from '../platform/documents/read-text.ts';
import { askGit, nulSeparated } from '../platform/git/git.ts';
import { hasOwnStatusFile, STATUS_FILE } from './own-status.ts';
import { MANIFEST, SKILLS_FOLDER } from './skills.ts';

const FILE = '.gitignore';
const HEADING = '# Made by aiwf; `aiwf update` keeps these lines';

// The file is handled as one character to a byte, so that the user's lines stay as they are in any encoding.
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const contentOf = (root: string): string => bytesAt(join(root, FILE))?.toString('latin1') ?? '';
const patternOf = (line: string): string => line.replace(/^(?:\xef\xbb\xbf)?[ \t]*|[ \t\r\n]+$/g, '');
const anchored = (pattern: string): string => pattern.replace(/^\/?/, '/');
const isLineFor = (line: string, pattern: string): boolean => [pattern, anchored(pattern)].includes(patternOf(line));

/** None if the site is the root itself or lies outside it. */
function siteLines({ htmlDir }: Config): string[] {
  const line = posix.normalize(`${htmlDir}/`);
  return isAbsolute(line) || /^\.\.?\/|[\r\n]/.test(line) ? [] : [asBytes(line)];
}

export const ignoresSite = (root: string, config: Config): boolean =>
  contentOf(root)
    .split('\n')
    .some((line) => siteLines(config).some((pattern) => isLineFor(line, pattern)));

/** A line that hides what we write and nothing of the team's, such as a `site/` of their own at any depth. */
async function harmless(root: string, pattern: string): Promise<string | undefined> {
  if (pattern === STATUS_FILE && hasOwnStatusFile(root)) return undefined;
  if (pattern.startsWith(SKILLS_FOLDER)) return pattern;
  const name = Buffer.from(pattern, 'latin1').toString().replace(/^\//, '');
  const tracked = nulSeparated(await askGit(root, ['ls-files', '-z', '--cached', '--ignored', `--exclude=${name}`]));
  if (tracked.some((path) => isInside(path, name.replace(/\/$/, '')))) return undefined;
  return tracked.length > 0 ? anchored(pattern) : pattern;
}

export async function updateGitignore(destination: Destination, config: Config): Promise<LedgerRow> {
  const wanted = [MANIFEST, `${SKILLS_FOLDER}/aiwf-*/`, '/aiwf'];
  const unwanted = config.commitHtml ? ['site/'] : [];
  (config.commitHtml ? unwanted : wanted).push(...siteLines(config));
  (config.updateStatusMd ? wanted : unwanted).push(STATUS_FILE);

  const old = contentOf(destination.root);
  const kept = old.split(/(?<=\n)/).filter((line) => !unwanted.some((pattern) => isLineFor(line, pattern)));
  const [absent, spared]: [string[], string[]] = [[], []];
  for (const pattern of wanted.filter((each) => !kept.some((line) => isLineFor(line, each)))) {
    const line = await harmless(destination.root, pattern);
    (line ? absent : spared).push(line ?? pattern);
  }
  let text = kept.join('');
  if (absent.length > 0) {
    const gap = text ? [...(text.endsWith('\n') ? [] : ['']), ''] : [];
    text += [...gap, HEADING, ...absent, ''].join(lineEndOf(old));
  }
  const row = put(destination, FILE, Buffer.from(text, 'latin1'));
  return spared.length > 0 ? { ...row, note: `no line for ${spared.join(' or ')}, which is your own` } : row;
}
