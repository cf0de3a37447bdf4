import { expect, test } from 'vitest';
import { fields } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

test('list, queue and query print CSV in which no cell is a formula', async () => {
  const project = TestProject.create({
    'aiwf.yaml': 'fields:\n  points: {type: int}\n',
    'work/gaps/G-0001-a.md': entityFile('G-0001', `'=SUM(A1,"b")'`, 'open'),
    ...fields('G-0001', 'labels: [till, tax]\npoints: -2\nassignee: "@dev"'),
  });
  const title = `"'=SUM(A1,""b"")"`;
  expect(await project.ok('list --format=csv')).toBe(
    `id,kind,status,title,parent,priority,path,assignee,labels,points\nG-0001,gap,open,${title},,,work/gaps/G-0001-a.md,'@dev,"till, tax",-2\n`,
  );
  expect(await project.ok('queue --format=csv')).toContain(`\nG-0001,gap,open,${title},`);
  const sql = "SELECT title, points, ' +1' || char(10) || 'x' AS \"=n\", NULL AS none FROM items";
  expect(await project.ok(['query', sql, '--format=csv'])).toBe(`title,points,'=n,none\n${title},-2,"' +1\nx",\n`);
  expect(await project.ok('list --kind epic --format=csv')).toBe('id,kind,status,title,parent,priority,path\n');
});
