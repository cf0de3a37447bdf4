import { canonicalId } from '../../model/entities/ids.ts';
import { dependenciesIn } from '../../model/graph/dependencies.ts';
import { relationsIn } from '../../model/graph/relations.ts';
import type { Project } from '../../model/project/project.ts';
import { readBody } from '../../model/project/read-body.ts';
import { firstLine } from '../../model/records/find-idea.ts';
import { itemsOf } from '../../model/schema/field.ts';
import { fieldsIn } from '../../model/schema/schema.ts';
import { fieldOf, fieldsOf, sourceOf } from '../../model/schema/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { cutAtWord } from '../../platform/text/words.ts';
import { type Database, refill } from './database.ts';
import { type Document, documentsIn } from './documents.ts';

/** Less their bodies, which are only read for those that changed. */
function documentsOf(project: Project): Document[] {
  const { entities, ideas, shipments, config } = project;
  return [
    ...entities.map((entity) => {
      const { path, id, kind, title } = entity;
      // People still know migrated work by the id that it had before.
      const labels = [...itemsOf(fieldOf(project, entity, 'labels')), sourceOf(project, id).id];
      return { source: path, id, kind, title, labels: labels.filter(Boolean).join(', ') };
    }),
    ...ideas.map(({ path, id, text }) => ({
      source: path,
      id,
      kind: 'idea',
      title: cutAtWord(firstLine(text), config.titleLimit),
    })),
    ...shipments.map(({ path, id, title }) => ({ source: path, id, kind: 'shipment', title })),
  ];
}

function bodyAt(project: Project, path: string): string {
  try {
    return readBody(project, { path });
  } catch (error) {
    // The file has changed since the project was loaded, so its stamp has too, and the next reader will try again.
    if (error instanceof AiwfError) return '';
    throw error;
  }
}

function indexDocuments(database: Database, project: Project, stamps: ReadonlyMap<string, string>): void {
  const documents = documentsIn(database);
  const outdated = documents.fileVersions();
  const added: Document[] = [];
  for (const document of documentsOf(project)) {
    const version = JSON.stringify([stamps.get(document.source), document.id, document.title, document.labels]);
    if (outdated.get(document.source) === version) outdated.delete(document.source);
    else added.push({ version, ...document });
  }
  for (const source of outdated.keys()) documents.remove(source);
  for (const document of added) documents.add({ body: bodyAt(project, document.source), ...document });
}

/** The columns follow the project's fields, so the table is made anew. */
function indexItems(database: Database, project: Project): void {
  const fields = fieldsIn(project).filter(({ name }) => name !== 'priority');
  database.exec(`
    DROP VIEW IF EXISTS items;
    DROP TABLE IF EXISTS entities;
    CREATE TABLE entities (
      id TEXT, kind TEXT, title TEXT, status TEXT, parent_id TEXT, priority TEXT, path TEXT, archived INTEGER,
      ${fields.map(({ name, type }) => `"${name}" ${type === 'int' ? 'INTEGER' : 'TEXT'}`)}
    );
    CREATE INDEX entities_by_id ON entities (id);
    CREATE VIEW items AS SELECT
      id, kind, title, status, parent_id, priority, path, archived,
      (SELECT documents.body FROM documents WHERE source = path) AS body,
      ${fields.map(({ name }) => `"${name}"`)}
    FROM entities;
  `);
  const rows = project.entities.map((entity) => {
    const { id, kind, title, status, parent, path, archived } = entity;
    const parent_id = parent && canonicalId(parent);
    return { ...fieldsOf(project, entity), id, kind, title, status, parent_id, path, archived: Boolean(archived) };
  });
  refill(database, 'entities', rows);
}

export function indexPlan(database: Database, project: Project, stamps: ReadonlyMap<string, string>): void {
  indexDocuments(database, project, stamps);
  indexItems(database, project);
  const tables = {
    criteria: project.entities.flatMap(({ id, acs = [] }) =>
      acs.map((criterion) => ({ ...criterion, id: `${id}/${criterion.id}`, milestone_id: id })),
    ),
    item_links: relationsIn(project).map((link) => ({
      source_id: link.from,
      link_type: link.type,
      target_id: link.to,
      ...link,
    })),
    item_deps: [...dependenciesIn(project)].flatMap(([item_id, ids]) =>
      ids.map((depends_on) => ({ item_id, depends_on })),
    ),
    stash_entries: project.ideas,
    shipments: project.shipments.map((shipment) => ({ ...shipment, commit_sha: shipment.commit })),
  };
  for (const [table, rows] of Object.entries(tables)) refill(database, table, rows);
}
