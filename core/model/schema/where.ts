import { invalid } from '../../platform/errors/aiwf-error.ts';
import type { Entity } from '../entities/entity.ts';
import type { Project } from '../project/project.ts';
import { checkedText, itemsOf } from './field.ts';
import { requireField } from './schema.ts';
import { fieldOf } from './values.ts';

type Test = (entity: Entity) => boolean;

function testFor(project: Project, condition: string): Test {
  const [, name, operator, typed = ''] = /^([^=]+?)(!?=)(.*)$/s.exec(condition) ?? [];
  if (!name) throw invalid(`--where takes key=value or key!=value, not '${condition}'`);
  const field = requireField(project, name.trim());
  const wanted = typed.trim() && checkedText(field, typed.trim());
  return (entity) => {
    const items = itemsOf(fieldOf(project, entity, field.name));
    return (wanted ? items.includes(wanted) : items.length === 0) === (operator === '=');
  };
}

/** Whether an entity meets every `--where`. A list matches by any of its items, and `key=` means "not set". */
export function whereFilter(project: Project, conditions: readonly string[] = []): Test {
  const tests = conditions.map((condition) => testFor(project, condition));
  return (entity) => tests.every((test) => test(entity));
}
