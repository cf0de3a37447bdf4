import { adapterFor } from './adapter.ts';
import { numbered, titleFromName } from './dialect.ts';

export const openspec = adapterFor({
  home: 'openspec/changes',
  texts: ['proposal.md'],
  epic({ name, heading, trail, text }) {
    // Archiving a change puts the day before its name.
    const identity = name.replace(/^\d{4}-\d\d-\d\d-/, '');
    const title = heading?.replace(/^(?:change )?(?:change|proposal)(?::\s*|$)/i, '');
    return {
      identity,
      title: title?.includes(' ') ? title : titleFromName(identity),
      body: text.replace(/^## What Changes *$/im, '## Scope'),
      isFinished: trail.startsWith('archive/'),
    };
  },
  group: numbered,
  task: numbered,
});
