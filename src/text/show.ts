import { symbolOf } from '../../core/entities/glyphs.ts';
import { shortHash } from '../../core/history/commit.ts';
import type { Shown } from '../../core/reports/show.ts';
import { printable } from '../../core/text/printable.ts';
import { findingLine } from './findings.ts';
import { actorOf } from './history.ts';
import { withGlyph } from './list.ts';
import { type Line, lines } from './style.ts';
import { table } from './table.ts';
import type { Renderer } from './view.ts';

export const showText: Renderer<Shown> = ({ result: shown }, view) => {
  const { style } = view;
  const { id, kind, title, status, acs = [], history = [], scopes = [], findings = [], referenced_by } = shown;
  const section = (heading: string, rows: string[]): Line =>
    rows.length > 0 && ['', style.bold(heading), rows.map((row) => `  ${row}`)];
  const columns = (rows: string[][]): string[] => table(view, rows);
  const facts = {
    parent: shown.parent ?? shown.parent_id,
    tdd: shown.tdd,
    phase: shown.ac?.tdd_phase,
    priority: shown.priority,
  };
  const summary = [
    kind === 'ac' ? 'criterion' : kind,
    style.status(status, withGlyph(status)),
    ...Object.entries(facts).flatMap(([name, value]) => (value ? `${name}: ${value}` : [])),
    ...(shown.archived ? ['archived'] : []),
  ];
  return lines(
    `${style.bold(id)} — ${printable(title)}`,
    printable(summary.join(' · ')),
    style.dim(shown.path),
    section(
      'Criteria',
      columns(
        acs.map((ac) => [
          `${symbolOf(ac.status)} ${ac.id}`,
          `[${[ac.status, ac.tdd_phase ?? []].flat().join(', ')}]`,
          ac.title,
        ]),
      ),
    ),
    section('Referenced by', referenced_by.length > 0 ? [referenced_by.join(', ')] : []),
    section(
      'Scopes',
      columns(
        scopes.map((scope) => [
          shortHash(scope.auth_sha),
          scope.entity,
          `${scope.principal} → ${scope.agent}`,
          scope.state,
          `since ${scope.opened.slice(0, 10)}`,
        ]),
      ),
    ),
    section('Findings', findings.map(findingLine)),
    section(
      'History',
      columns(history.map((event) => [event.date.slice(0, 10), event.commit, actorOf(event), event.detail])),
    ),
  );
};
