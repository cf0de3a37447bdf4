import type { Entity } from '../../core/model/entities/entity.ts';
import { canonicalId } from '../../core/model/entities/ids.ts';
import { PRIORITIES } from '../../core/model/entities/kinds.ts';
import { resolveActor } from '../../core/model/history/actor.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { findKey, valuesInUse } from '../../core/model/query/keys.ts';
import { itemsOf } from '../../core/model/schema/field.ts';
import { fieldOf } from '../../core/model/schema/values.ts';
import type { Outcome, Question } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { idsOf, nameOf, pick, pickLive } from './pick.ts';

// The marks stay after each of these, so that the same rows can be given something else.

const setOn = (ui: Asking, entities: Entity[], assignment: string): Outcome =>
  ui.run('set', { id: idsOf(entities), values: [assignment] });

/** The values that a field has anywhere, the commonest first. */
function valuesOf(project: Project, name: string): string[] {
  const key = findKey(project, name);
  return key ? [...new Set([...valuesInUse({ project }, key).keys(), ...(key.values ?? [])])] : [];
}

/** A field with declared values takes no others. */
const asTyped = (project: Project, name: string, label: string): Question['exactly'] =>
  findKey(project, name)?.values
    ? undefined
    : (text) => (valuesOf(project, name).includes(text) ? undefined : { name: text, label });

export function askForPriority(ui: Asking, entities: Entity[]): void {
  const { project } = ui.snapshot;
  const priorities = (findKey(project, 'priority')?.values ?? PRIORITIES).map((name) => ({ name }));
  ui.ask({
    title: `Priority of ${nameOf(entities)}`,
    choices: [...priorities, { name: 'none', pick: () => setOn(ui, entities, 'priority=') }],
    preferred: entities.map((entity) => String(fieldOf(project, entity, 'priority')))[0],
    answer: (priority) => setOn(ui, entities, `priority=${priority}`),
  });
}

export async function askForAssignee(ui: Asking, entities: Entity[]): Promise<void> {
  const { project } = ui.snapshot;
  const me = await resolveActor(project.root, ui.snapshot.actor).catch(() => undefined);
  const others = valuesOf(project, 'assignee').filter((name) => name !== me);
  const nobody = { name: '(nobody)', pick: () => setOn(ui, entities, 'assignee=') };
  pick(ui, {
    title: `Assign ${nameOf(entities)} to`,
    placeholder: 'a name',
    choices: [...(me ? [{ name: me, label: 'you' }] : []), ...others.map((name) => ({ name })), nobody],
    exactly: (text) => (text === me ? undefined : asTyped(project, 'assignee', 'someone new')?.(text)),
    answer: (name) => setOn(ui, entities, `assignee=${name}`),
  });
}

/** A label that they all have is taken off, and any other is put on. */
export function askForLabel(ui: Asking, entities: Entity[]): void {
  const { project } = ui.snapshot;
  const allHave = (label: string): boolean =>
    entities.every((entity) => itemsOf(fieldOf(project, entity, 'labels')).includes(label));
  const choices = valuesOf(project, 'labels').map((name) => ({ name, label: allHave(name) ? 'take it off' : '' }));
  pick(ui, {
    title: `Label ${nameOf(entities)}`,
    placeholder: 'a label, or several with commas between',
    choices,
    exactly: asTyped(project, 'labels', 'new'),
    answer: (label) => setOn(ui, entities, `labels${allHave(label) ? '-' : '+'}=${label}`),
  });
}

export const canMove = (entities: Entity[]): boolean =>
  entities.every(({ kind, archived }) => kind === 'milestone' && !archived);

export function askWhereTo(ui: Asking, milestones: Entity[]): void {
  const isElsewhere = ({ id }: Entity): boolean => milestones.some(({ parent = '' }) => canonicalId(parent) !== id);
  const move = ({ id: epic }: Entity): Outcome => ui.run('move', { milestone: idsOf(milestones), epic });
  pickLive(ui, `Move ${nameOf(milestones)} to`, ['epic'], move, isElsewhere);
}

export const askForComment = (ui: Asking, { id }: Target): void =>
  ui.ask({ title: `Comment on ${id}`, text: '', multiline: true, answer: (text) => ui.run('comment', { id, text }) });

export const askForNewTitle = (ui: Asking, { id, entity, criterion }: Target): void =>
  ui.ask({
    title: `Title of ${id}`,
    text: (criterion ?? entity).title,
    answer: (title) => ui.run('retitle', { id, title: title.trim() }),
  });
