import { type Finding, warningRule } from '../../model/findings/finding.ts';

export const UNJUDGED = 'partial-clone';

/** What cannot be seen is never an error. `command` would bring it into sight. */
export const unjudged = (what: string, why: string, command: string): Finding => ({
  ...warningRule(UNJUDGED, `\`${command}\``),
  message: `${what} (${why})`,
});

/** The findings, with all that could not be judged told in one warning. */
export function withUnjudgedJoined(findings: readonly Finding[]): Finding[] {
  const unseen = findings.filter(({ code }) => code === UNJUDGED);
  if (unseen.length === 0) return [...findings];
  const commands = [...new Set(unseen.map(({ hint }) => hint))].join(' and ');
  const joined = {
    ...warningRule(UNJUDGED, `to judge it all, run ${commands}`),
    message: `could not judge ${unseen.map(({ message }) => message).join('; ')}`,
  };
  return [...findings.filter(({ code }) => code !== UNJUDGED), joined];
}
