/** The tables that `query` promises, in the order that it lists them. */
export const PUBLIC_TABLES = [
  'items',
  'criteria',
  'item_links',
  'item_deps',
  'stash_entries',
  'shipments',
  'events',
  'commit_links',
  'telemetry_sessions',
  'telemetry_tool_usage',
] as const;

// Tables that are updated piece by piece have no rowid, so that their order never depends on how the index grew.
export const SCHEMA = `
  CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT);
  CREATE TABLE files (path TEXT PRIMARY KEY, id TEXT, stamp TEXT, hash TEXT) WITHOUT ROWID;

  CREATE TABLE documents (
    number INTEGER PRIMARY KEY, source TEXT UNIQUE, version TEXT, kind TEXT, about TEXT,
    id TEXT, title TEXT, labels TEXT, body TEXT
  );
  CREATE INDEX documents_by_id ON documents (id, source);
  CREATE INDEX documents_in_brief ON documents (number, kind, about, id, source);
  CREATE VIRTUAL TABLE words USING fts5 (id, title, labels, body, content = '', tokenize = 'ascii');

  CREATE TABLE criteria (id TEXT, milestone_id TEXT, title TEXT, status TEXT, tdd_phase TEXT);
  CREATE TABLE item_links (id TEXT, source_id TEXT, link_type TEXT, target_id TEXT, origin TEXT, note TEXT, meta TEXT);
  CREATE TABLE item_deps (item_id TEXT, depends_on TEXT);
  CREATE TABLE stash_entries (
    id TEXT, kind TEXT, priority TEXT, text TEXT, created_at TEXT, deliberation_id TEXT, archived INTEGER,
    removed_at TEXT, removal_reason TEXT, harvested_artifact_id TEXT, path TEXT
  );
  CREATE TABLE shipments (id TEXT, title TEXT, status TEXT, items TEXT, commit_sha TEXT, path TEXT);

  CREATE TABLE commits (commit_sha TEXT PRIMARY KEY, position INTEGER, date TEXT, subject TEXT) WITHOUT ROWID;
  CREATE TABLE commit_events (
    commit_sha TEXT, part INTEGER, item_id TEXT, actor TEXT, principal TEXT, verb TEXT, action TEXT, to_status TEXT,
    detail TEXT, body TEXT, UNIQUE (commit_sha, part, item_id)
  );
  CREATE TABLE commit_mentions (commit_sha TEXT, item_id TEXT, PRIMARY KEY (commit_sha, item_id)) WITHOUT ROWID;
  CREATE VIEW events AS
    SELECT position, commit_sha, date, item_id, verb, action, to_status, actor, principal, detail AS subject, body
    FROM commits JOIN commit_events USING (commit_sha) ORDER BY position, part, item_id;
  CREATE VIEW commit_links AS
    SELECT item_id, commit_sha, date, subject
    FROM commits JOIN commit_mentions USING (commit_sha) ORDER BY position, item_id;

  CREATE TABLE telemetry_sessions (
    session_id TEXT PRIMARY KEY, harvested_at TEXT, branch TEXT, repository TEXT, total_tokens INTEGER,
    prompt_tokens INTEGER, completion_tokens INTEGER, cached_tokens INTEGER, model_calls INTEGER, tool_calls INTEGER,
    compaction_count INTEGER
  );
  CREATE TABLE telemetry_tool_usage (
    session_id TEXT, server_name TEXT, tool_name TEXT, harvested_at TEXT, call_count INTEGER, total_duration_ms INTEGER,
    PRIMARY KEY (session_id, server_name, tool_name)
  );
`;
