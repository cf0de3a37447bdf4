import { homeOf, isArchivedPath, isInside } from '../../model/entities/paths.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';

const STRAY = warningRule(
  'unexpected-tree-file',
  'move it out of work/, or accept it in aiwf.yaml under tree.allow_paths',
);

const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function translate(token: string): string {
  if (token === '*') return '[^/]*';
  if (token === '?') return '[^/]';
  if (token === '[' || token === '\\') throw new SyntaxError('unfinished glob');
  if (!token.startsWith('[')) return literal(token.replace(/^\\/, ''));
  const members = token
    .replace(/^\[\^?|\]$/g, '')
    .replace(/\\(.)|[^-]/gu, (plain, escaped) => literal(escaped ?? plain));
  return `[${token.startsWith('[^') ? '^' : ''}${members}]`;
}

// These are the Go tool's globs, which no library speaks: `**` is only `*`, and a malformed one matches nothing.
function compileGlob(glob: string): RegExp[] {
  try {
    const tokens = glob.replace(/(?<!\\)\*+/g, '*').match(/\[\^?(?:\\.|[^\]\\])+\]|\\.|./gsu) ?? [];
    return [new RegExp(`^${tokens.map(translate).join('')}$`, 'u')];
  } catch {
    return [];
  }
}

export function strayFindings(project: Project): Finding[] {
  const allowed = project.config.allowPaths.flatMap(compileGlob);
  const contractFolders = project.ofKind('contract').map(homeOf);
  const severity = project.config.strictTree ? 'error' : 'warning';
  const findings: Finding[] = [];
  for (const path of project.files.keys('stray')) {
    if (isArchivedPath(path)) continue;
    if (allowed.some((glob) => glob.test(path)) || contractFolders.some((folder) => isInside(path, folder))) continue;
    findings.push({ ...STRAY, severity, path, message: `${path} is not an entity's file` });
  }
  return findings;
}
