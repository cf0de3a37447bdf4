import { adapterFor } from './adapter.ts';
import { numbered, titleFromName } from './dialect.ts';

export const kiro = adapterFor({
  home: '.kiro/specs',
  depth: 3,
  texts: ['requirements.md', 'bugfix.md'],
  signature: /^[ \t]*- [_*]Requirements: /m,
  epic: ({ name, text }) => ({ title: titleFromName(name), body: text }),
  task: numbered,
  // `[~]` is queued.
  marks: { '-': 'started', '~': 'open' },
});
