import type { Step } from '../../../kernel/changes/change.ts';
import { commitMessage } from '../../../kernel/changes/message.ts';
import { admit } from '../../../kernel/provenance/allow.ts';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import { kindOfId } from '../../../model/entities/ids.ts';
import { resolveActor } from '../../../model/history/actor.ts';

import { titleNote } from '../../../model/history/renumbering.ts';
import type { Project } from '../../../model/project/project.ts';
import type { Renumbering } from './renumber.ts';

/** An entity's history and scopes follow a new id only if an event tells of it. */
export const eventsOf = (renumbered: readonly Renumbering[]): Step[] =>
  renumbered
    .filter(({ to }) => kindOfId(to))
    .map(({ from, to, title = '' }) => ({
      subject: `aiwf reallocate ${from} -> ${to}`,
      body: titleNote(title),
      verb: 'reallocate',
      entities: [to],
      trailers: { 'prior-entity': from },
    }));

/** The same events as paragraphs, for the message of a commit that also does other things. */
export async function eventParagraphs(
  project: Project,
  renumbered: readonly Renumbering[],
  { actor, principal }: Pick<Context, 'actor' | 'principal'>,
): Promise<string> {
  const events = eventsOf(renumbered);
  const [first] = events;
  if (!first) return '';
  const identity = { actor: await resolveActor(project.root, actor), principal };
  const trailers = await admit(project, first, identity, 'unscoped');
  return events.map((event) => `\n* ${commitMessage(event, trailers)}`).join('');
}
