import { type Finding, warningRule } from '../model/findings/finding.ts';
import { overNetwork } from '../platform/git/network.ts';

const NOT_FETCHED = warningRule('fetch-failed', 'run `git fetch`, then `aiwf check` to see whether the id is taken');

/** Being offline stops no work, so a failure is only a warning. */
export async function fetchRemotes(root: string): Promise<Finding[]> {
  const { ok, stderr } = await overNetwork(root, ['fetch', '--all', '--quiet']);
  const cause = stderr.trim().split('\n')[0] || 'nothing in time';
  return ok ? [] : [{ ...NOT_FETCHED, message: `the id follows what was last fetched, since git said: ${cause}` }];
}
