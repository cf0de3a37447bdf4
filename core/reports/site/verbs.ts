import { acting } from '../../kernel/verbs/define.ts';
import { toggle } from '../../kernel/verbs/parameters.ts';
import { IDENTITY_FLAGS } from '../../kernel/verbs/usage.ts';

const group = 'Look';

export const siteVerbs = {
  render: acting({
    summary: 'Write the plan as a static site',
    description: 'The pages work from disk and from any web server. Other files in the folder stay.',
    group,
    formats: ['html'],
    parameters: {
      format: { required: true, choices: ['html'], help: 'What to write' },
      out: { value: 'folder', complete: 'path', help: 'From the root; by default html.out_dir, else site' },
      scope: { value: 'id', help: 'Does nothing; accepted because the Go tool does' },
      noHistory: toggle('Does nothing; accepted because the Go tool does'),
    },
    examples: ['aiwf render --format=html', 'aiwf render --format=html --out public/plan'],
    load: async () => (await import('./render-site.ts')).renderSite,
  }),
  'render roadmap': acting({
    summary: 'Print every epic with its goal and milestones, as markdown',
    description: 'A section of ROADMAP.md headed Candidates or Backlog is yours to write, and is kept.',
    group,
    parameters: { write: toggle('Write it to ROADMAP.md, and commit that'), ...IDENTITY_FLAGS },
    examples: ['aiwf render roadmap', 'aiwf render roadmap --write'],
    load: async () => (await import('./render-roadmap.ts')).renderRoadmap,
  }),
};
