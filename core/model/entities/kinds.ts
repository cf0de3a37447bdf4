export const KINDS = ['epic', 'milestone', 'adr', 'gap', 'decision', 'contract'] as const;
export type Kind = (typeof KINDS)[number];

interface KindFacts {
  prefix: string;
  /** The fewest digits that make a valid id. */
  digits: number;
  folder: string;
  /** Set for a kind that owns a folder, in which this is the entity's file. */
  fileName?: string;
  sections: readonly string[];
}

export const KIND: Record<Kind, KindFacts> = {
  epic: {
    prefix: 'E',
    digits: 2,
    folder: 'work/epics',
    fileName: 'epic.md',
    sections: ['Goal', 'Scope', 'Out of scope'],
  },
  milestone: { prefix: 'M', digits: 3, folder: 'work/epics', sections: ['Goal', 'Acceptance criteria'] },
  adr: { prefix: 'ADR', digits: 4, folder: 'docs/adr', sections: ['Context', 'Decision', 'Consequences'] },
  gap: { prefix: 'G', digits: 3, folder: 'work/gaps', sections: ["What's missing", 'Why it matters'] },
  decision: { prefix: 'D', digits: 3, folder: 'work/decisions', sections: ['Question', 'Decision', 'Reasoning'] },
  contract: {
    prefix: 'C',
    digits: 3,
    folder: 'work/contracts',
    fileName: 'contract.md',
    sections: ['Purpose', 'Stability'],
  },
};

/** In load order. */
export const KIND_FOLDERS = ['work/epics', 'work/gaps', 'work/decisions', 'work/contracts', 'docs/adr'] as const;

/** Most pressing first. */
export const PRIORITIES = ['urgent', 'high', 'medium', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** The kinds whose priority is a front matter key. */
export const hasOwnPriority = (kind: Kind): boolean => kind === 'gap' || kind === 'decision';

export const TDD_POLICIES = ['required', 'advisory', 'none'] as const;

export const defaultBody = (kind: Kind): string => KIND[kind].sections.map((name) => `\n## ${name}\n`).join('');

export const withArticle = (kind: Kind): string =>
  kind === 'adr' ? 'an ADR' : `${kind === 'epic' ? 'an' : 'a'} ${kind}`;
