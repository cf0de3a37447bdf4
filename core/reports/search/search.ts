import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { understandId } from '../../model/entities/ids.ts';
import { loadProject } from '../../model/project/load.ts';
import { statusOfIdea } from '../../model/records/idea.ts';
import { page } from '../../platform/collections/page.ts';
import { type Database, select } from './database.ts';
import { takeSnapshot } from './snapshot.ts';
import { snippetOf } from './snippet.ts';
import { withIndex } from './with-index.ts';
import { matchExpression, termsOf } from './words.ts';

export interface Hit {
  /** Of an entity, an idea or a shipment, or a commit's short hash. */
  id: string;
  kind: string;
  title: string;
  /** One line of the body, around the words that were found. */
  snippet: string;
  /** Only for an idea that has left the stash: `dropped` or `harvested`. */
  status?: string;
  /** With `--everywhere`, for a hit on another branch. */
  branch?: string;
}

export interface SearchResult {
  text: string;
  /** Best first. */
  hits: Hit[];
  total_count: number;
}

const DEFAULT_LIMIT = 20;

// Scores are negative, the best lowest. The id, the title and the labels weigh more than the body, and the plan more
// than its history. A comment or a reason counts as a hit on its entity, if that still exists.
const RANKING = `
  WITH found AS MATERIALIZED (
    SELECT rowid AS number, bm25(words, 10, 8, 5, 1) AS score FROM words WHERE words MATCH :expression
  ), scored AS (
    SELECT text.number AS text, min(score * iif(text.kind = 'commit', 0.4, 1)) AS best, coalesce(
      iif(text.about IS NULL, NULL, (SELECT number FROM documents WHERE id = text.about ORDER BY source LIMIT 1)),
      text.number
    ) AS hit
    FROM found CROSS JOIN documents AS text INDEXED BY documents_in_brief USING (number)
    GROUP BY hit
  )
  SELECT hit, text, count(*) OVER () AS total
  FROM scored CROSS JOIN documents INDEXED BY documents_in_brief ON number = hit
  WHERE :kind IS NULL OR kind = :kind
  ORDER BY id = :id DESC, best, source
  LIMIT max(:limit, 1)`;

const DETAILS = `
  SELECT hit.id, hit.kind, coalesce(subject, hit.title) AS title, text.body, archived, harvested_artifact_id
  FROM documents AS text, documents AS hit
  LEFT JOIN commits ON commit_sha = hit.source LEFT JOIN stash_entries ON path = hit.source
  WHERE text.number = :text AND hit.number = :hit`;

type Details = Pick<Hit, 'id' | 'kind' | 'title'> & { body: string } & Parameters<typeof statusOfIdea>[0];

interface SearchInput {
  text: string[];
  kind?: string;
  limit?: number;
  everywhere?: boolean;
}

function find(index: Database, text: string, { kind, limit = DEFAULT_LIMIT }: SearchInput): SearchResult {
  const terms = termsOf(text);
  const expression = matchExpression(terms);
  const parameters = { expression, kind: kind ?? null, id: understandId(text), limit };
  const ranked = expression ? select<{ hit: number; text: number; total: number }>(index, RANKING, parameters) : [];
  const hits = page(ranked, { limit })
    .flatMap(({ hit, text }) => select<Details>(index, DETAILS, { hit, text }))
    .map(
      ({ id, kind, title, body, ...idea }): Hit => ({
        id,
        kind,
        title,
        snippet: snippetOf(body, terms),
        status: idea.archived ? statusOfIdea(idea) : undefined,
      }),
    );
  return { text, hits, total_count: ranked[0]?.total ?? 0 };
}

/** Scores from two indexes do not compare, so what is found only on other branches comes first. */
async function withOtherBranches(
  { root, above }: Context,
  own: SearchResult,
  input: SearchInput,
): Promise<SearchResult> {
  const { withBorrowedIndex } = await import('./borrowed.ts');
  const theirs = withBorrowedIndex(await above.everywhere(await loadProject(root)), (index, branches) =>
    find(index, own.text, { ...input, limit: branches.size }).hits.map((hit) => ({
      ...hit,
      branch: branches.get(hit.id),
    })),
  ).filter(({ id }) => !own.hits.some((hit) => hit.id === id));
  const hits = page([...theirs, ...own.hits], { limit: input.limit ?? DEFAULT_LIMIT });
  return { ...own, hits, total_count: own.total_count + theirs.length };
}

export async function search(context: Context, input: SearchInput): Promise<Report<SearchResult>> {
  const { root } = context;
  const text = input.text.join(' ').trim();
  const result = await withIndex(await takeSnapshot(root), (index) => find(index, text, input));
  return { result: input.everywhere ? await withOtherBranches(context, result, input) : result, metadata: { root } };
}
