import type { Project } from '../../model/project/project.ts';
import { readBody } from '../../model/project/read-body.ts';
import { type Database, openDatabase } from './database.ts';
import { documentsIn } from './documents.ts';
import { SCHEMA } from './schema.ts';

/** Reads an index, made in memory, of the few entities and ideas that come from other branches. It is given their branches by id. */
export function withBorrowedIndex<T>(plan: Project, read: (index: Database, branches: Map<string, string>) => T): T {
  const database = openDatabase(':memory:');
  try {
    database.exec(SCHEMA);
    const [documents, branches] = [documentsIn(database), new Map<string, string>()];
    for (const [source, file] of plan.files.entries()) {
      if (!file.from || (file.type !== 'entity' && file.type !== 'idea')) continue;
      const { id, kind, title, body } =
        file.type === 'entity'
          ? { ...file.entity, body: readBody(plan, file.entity) }
          : { id: file.idea.id, kind: 'idea', title: file.idea.text.split('\n')[0], body: file.idea.text };
      documents.add({ source, id, kind, title, body });
      branches.set(id, file.from.branch);
    }
    return read(database, branches);
  } finally {
    database.close();
  }
}
