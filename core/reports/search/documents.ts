import { searchable } from '../../platform/text/searchable.ts';
import { type Database, inserter, select } from './database.ts';

/** Something that a search can find. */
export interface Document {
  /** A file's path, or a commit's hash. */
  source: string;
  /** For a file, this changes whenever the document does. A commit has none. */
  version?: string;
  id: string;
  kind: string;
  /** The entity that is the hit, in place of this. */
  about?: string;
  title?: string;
  labels?: string;
  body?: string;
}

interface Documents {
  add(document: Document): void;
  remove(source: string): void;
  /** By source. */
  fileVersions(): Map<string, string>;
}

// `words` is given the texts already folded, since SQLite's own tokenizer folds Latin alone and splits at marks.
export function documentsIn(database: Database): Documents {
  const columns = 'id, title, labels, body';
  const insert = inserter(database, 'documents');
  const find = database.prepare(`SELECT number, ${columns} FROM documents WHERE source = ?`);
  const index = database.prepare(`INSERT INTO words (rowid, ${columns}) VALUES (last_insert_rowid(), ?, ?, ?, ?)`);
  const unindex = database.prepare(`INSERT INTO words (words, rowid, ${columns}) VALUES ('delete', ?, ?, ?, ?, ?)`);
  const drop = database.prepare('DELETE FROM documents WHERE source = ?');
  return {
    add(document) {
      const { source, version, id, kind, about, title = '', labels = '', body = '' } = document;
      insert({ source, version, id, kind, about, title, labels, body });
      index.run(...[id, title, labels, body].map(searchable));
    },
    remove(source) {
      const [number, ...texts] = Object.values<string>(find.get(source) ?? {});
      if (number) unindex.run(number, ...texts.map(searchable));
      drop.run(source);
    },
    fileVersions() {
      const sql = 'SELECT source, version FROM documents WHERE version IS NOT NULL';
      return new Map(select<Required<Document>>(database, sql).map(({ source, version }) => [source, version]));
    },
  };
}
