import { setFields } from '../../backlog/fields/set.ts';
import { removeIdea } from '../../backlog/stash/triage.ts';
import { saveView } from '../../backlog/views/views.ts';
import type { Change, Step } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import { createEntity } from '../../kernel/writes/entity-files.ts';
import { createIdea } from '../../kernel/writes/idea-files.ts';
import { createLink } from '../../kernel/writes/link-files.ts';
import { createShipment } from '../../kernel/writes/shipment-files.ts';
import { kindOfId } from '../../model/entities/ids.ts';
import { initialStatus } from '../../model/entities/statuses.ts';
import type { Project } from '../../model/project/project.ts';
import { gist } from '../../model/records/find-idea.ts';
import { promote } from '../../planning/promote.ts';
import { claiming } from '../../team/claims/claim.ts';
import { readFixtureFile, type Scene } from './story.ts';

function adding(project: Project, { id, title, body, criteria = {}, ...keys }: NonNullable<Scene['add']>): Step {
  const kind = kindOfId(id) ?? 'gap';
  const acs = Object.keys(criteria).map((label, index) => ({ id: `AC-${index + 1}`, title: label, status: 'open' }));
  const texts = acs.map((criterion) => `\n### ${criterion.id} — ${criterion.title}\n\n${criteria[criterion.title]}\n`);
  const { write } = createEntity(project, {
    kind,
    id,
    title,
    keys: { ...keys, status: initialStatus(kind), acs },
    body: `\n${body}${texts.length > 0 ? `\n## Acceptance criteria\n${texts.join('')}` : ''}`,
    epicPath: project.find(String(keys.parent))?.path,
  });
  return { subject: `aiwf add ${kind} ${id} ${quoted(title)}`, verb: 'add', entities: [id], writes: [write] };
}

/** The commit that the verb would have made, without the git processes that would make the demo slow to start. */
export function stepOf(project: Project, scene: Scene, date: Date): Step {
  const { add, idea, link, shipment, commit, claim, authorize } = scene;
  if (add) return adding(project, add);
  if (scene.promote) return promote(project, scene.promote) as Change;
  if (scene.set) return setFields(project, scene.set) as Change;
  if (scene.view) return saveView(project, scene.view) as Change;
  if (scene.drop) return removeIdea(project, { id: scene.drop }) as Change;
  if (claim) return claiming(project, claim.id, { actor: claim.holder, holder: claim.holder }, {}, claim.branch);
  if (authorize) {
    const { id, to } = authorize;
    return {
      subject: `aiwf authorize ${id} --to ${to}`,
      verb: 'authorize',
      entities: [id],
      trailers: { to, scope: 'opened' },
    };
  }
  if (idea) {
    const write = createIdea({ ...idea, created_at: date.toISOString(), archived: false });
    return { subject: `aiwf stash add ${idea.id} ${quoted(gist(idea.text))}`, action: 'stash-add', writes: [write] };
  }
  if (link) {
    const subject = `aiwf link add ${link.from} ${link.type} ${link.to}`;
    return { subject, action: 'link-add', entities: [link.from], writes: [createLink(link)] };
  }
  if (shipment) {
    const subject = `aiwf shipment create ${shipment.id} ${quoted(shipment.title)}`;
    return { subject, action: 'shipment-create', writes: [createShipment({ ...shipment, status: 'queued' })] };
  }
  return {
    subject: commit?.subject ?? '',
    writes: commit?.files.map((path) => ({ path, text: readFixtureFile(path) })),
  };
}
