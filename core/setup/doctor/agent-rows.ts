import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { findProgram } from '../../platform/programs/find-program.ts';
import { Drafts } from '../connect/drafts.ts';
import { IMPORT_OF_AGENTS } from '../connect/guide.ts';
import { type Host, hostsIn } from '../connect/hosts.ts';
import { HOST_NAMES, type HostName } from '../connect/names.ts';
import { type DoctorRow, note, ok, problem } from './row.ts';

const LABEL = 'agent';

function hostRow(root: string, name: HostName, hosts: Record<HostName, Host>): DoctorRow | undefined {
  const files = new Drafts(root);
  const { server, hook, guide } = hosts[name];
  if (!files.has(server) && !files.has(hook)) return undefined;
  const isPrimed = files.has(hook) || (name === 'vscode' && files.has(hosts.claude.hook));
  const guideText = files.textAt(guide.path);
  const faults = [
    !files.has(server) && `${server.path} has no MCP server`,
    !isPrimed && `${hook.path} has no start-up hook`,
    guide.addedTo(guideText) !== guideText && `${guide.path} lacks this version's guide`,
  ].filter((fault) => fault !== false);
  // An entry that was written by hand may be all that its owner wants.
  const isByConnect = files.has(hook);
  if (isByConnect && !findProgram('aiwf', root)) return problem(LABEL, `${name} needs aiwf, which is not on PATH`);
  if (faults.length === 0) return ok(LABEL, `ok (${name} is connected)`);
  return (files.has(server) ? note : problem)(
    LABEL,
    `${name} is partly connected: run \`aiwf connect ${name}\``,
    ...faults,
  );
}

function hiddenGuideRow(root: string, { claude, codex }: Record<HostName, Host>): DoctorRow | undefined {
  const files = new Drafts(root);
  const [own, shared] = [files.textAt(claude.guide.path), files.textAt(codex.guide.path)];
  const isOnlyOurs = own !== '' && claude.guide.removedFrom(own) === '';
  if (!isOnlyOurs || own.includes(IMPORT_OF_AGENTS) || codex.guide.removedFrom(shared) === '') return undefined;
  return note(LABEL, `CLAUDE.md hides AGENTS.md from Claude Code: put the line ${IMPORT_OF_AGENTS} in it`);
}

/** A row for each host that is connected. */
export function agentRows(root: string): DoctorRow[] {
  const hosts = hostsIn(root);
  const looks = [...HOST_NAMES.map((name) => () => hostRow(root, name, hosts)), () => hiddenGuideRow(root, hosts)];
  return looks.flatMap((look) => {
    try {
      return look() ?? [];
    } catch (error) {
      return problem(LABEL, asAiwfError(error).message);
    }
  });
}
