import { isAbsolute, join, posix } from 'node:path';
import { bytesAt, type Destination, type LedgerRow, put } from '../kernel/writes/ledger.ts';
import type { Config } from '../model/project/config.ts';
import { lineEndOf } from '../platform/documents/read-text.ts';
import { MANIFEST, SKILLS_FOLDER } from './skills.ts';

const FILE = '.gitignore';
const HEADING = '# Made by aiwf; `aiwf update` keeps these lines';

// The file is handled as one character to a byte, so that the user's lines stay as they are in any encoding.
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
const contentOf = (root: string): string => bytesAt(join(root, FILE))?.toString('latin1') ?? '';
const patternOf = (line: string): string => line.replace(/^(?:\xef\xbb\xbf)?[ \t]*|[ \t\r\n]+$/g, '');

/** None if the site is the root itself or lies outside it. */
function siteLines({ htmlDir }: Config): string[] {
  const line = posix.normalize(`${htmlDir}/`);
  return isAbsolute(line) || /^\.\.?\/|[\r\n]/.test(line) ? [] : [asBytes(line)];
}

export const ignoresSite = (root: string, config: Config): boolean =>
  contentOf(root)
    .split('\n')
    .some((line) => siteLines(config).includes(patternOf(line)));

export function updateGitignore(destination: Destination, config: Config): LedgerRow {
  const wanted = [MANIFEST, `${SKILLS_FOLDER}/aiwf-*/`, '/aiwf'];
  const unwanted = config.commitHtml ? ['site/'] : [];
  (config.commitHtml ? unwanted : wanted).push(...siteLines(config));
  (config.updateStatusMd ? wanted : unwanted).push('STATUS.md');

  const old = contentOf(destination.root);
  const kept = old.split(/(?<=\n)/).filter((line) => !unwanted.includes(patternOf(line)));
  const absent = wanted.filter((pattern) => !kept.some((line) => patternOf(line) === pattern));
  let text = kept.join('');
  if (absent.length > 0) {
    const gap = text ? [...(text.endsWith('\n') ? [] : ['']), ''] : [];
    text += [...gap, HEADING, ...absent, ''].join(lineEndOf(old));
  }
  return put(destination, FILE, Buffer.from(text, 'latin1'));
}
