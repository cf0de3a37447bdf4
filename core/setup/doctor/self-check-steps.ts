export interface TrialStep {
  /** After `aiwf`. No word holds a space. */
  command: string;
  /** What its output must hold, and must not. */
  shows?: string;
  lacks?: string;
  /** What the settings are set to first. */
  settings?: string;
  /** An edit that is made and committed by hand first. */
  handEdit?: { path: string; from: string; to: string };
}

const AUDIT = 'check --since HEAD~2';
const HAND_COMMIT = 'provenance-untrailered-entity-commit';

/** A project's life in brief. */
export const TRIAL_STEPS: readonly TrialStep[] = [
  { command: 'init', shows: 'post-commit' },
  { command: 'update', settings: 'status_md:\n  auto_update: false\n', shows: 'removed' },
  { command: 'whoami', shows: 'human/self-check' },
  { command: 'add epic --title Loans', shows: 'E-0001' },
  { command: 'add milestone --epic E-0001 --tdd none --title Desk', shows: 'M-0001' },
  { command: 'add adr --title Barcodes', shows: 'ADR-0001' },
  { command: 'add gap --title Queues --discovered-in M-0001', shows: 'G-0001' },
  { command: 'add decision --title Fines', shows: 'D-0001' },
  { command: 'add contract --title Catalogue', shows: 'C-0001' },
  { command: 'promote E-0001 active' },
  { command: 'cancel D-0001', shows: 'rejected' },
  { command: 'rename E-0001 lending' },
  { command: 'add epic --title Returns' },
  { command: 'reallocate E-0002', shows: 'E-0003' },
  { command: 'move M-0001 --epic E-0003' },
  { command: 'history M-0001', shows: 'E-0001 -> E-0003' },
  { command: 'status', shows: 'Loans' },
  { command: 'render roadmap', shows: '| M-0001 | Desk | draft |' },
  { command: 'update', settings: 'status_md:\n  auto_update: true\n', shows: 'created' },
  { command: 'check' },
  {
    command: AUDIT,
    handEdit: { path: 'work/gaps/G-0001-queues.md', from: 'status: open', to: 'status: wontfix' },
    shows: HAND_COMMIT,
  },
  { command: 'cancel G-0001 --audit-only --reason Edited' },
  { command: AUDIT, lacks: HAND_COMMIT },
  { command: 'doctor' },
];
