import { type Finding, warningRule } from '../../model/findings/finding.ts';
import { trailerOf } from '../../model/history/commit.ts';
import { commitsOn } from '../../model/history/events.ts';
import type { History } from '../../model/history/history.ts';
import { readTestCounts } from '../../model/history/test-counts.ts';
import type { Project } from '../../model/project/project.ts';

const NO_COUNTS = warningRule('acs-tdd-tests-missing', "pass --tests 'pass=N fail=N' when promoting a phase");

export function testCountFindings(project: Project, history: History): Finding[] {
  if (!project.config.requireTestMetrics) return [];
  return project.entities
    .filter(({ tdd }) => tdd === 'required')
    .flatMap(({ writtenId, path, acs = [] }) =>
      acs
        .filter(({ tdd_phase }) => tdd_phase === 'done')
        .map(({ id }) => `${writtenId}/${id}`)
        .filter((id) => !commitsOn(history, [id]).some((commit) => readTestCounts(trailerOf(commit, 'tests'))))
        .map((id) => ({
          ...NO_COUNTS,
          message: `${id} is at phase done, but no commit gives its test counts`,
          path,
          entity_id: id,
        })),
    );
}
