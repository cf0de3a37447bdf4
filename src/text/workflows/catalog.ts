import { catalogMarkdown } from '../../../core/catalog/markdown.ts';
import type { ResultOf } from '../../../core/verbs/table.ts';
import type { Renderer } from '../view.ts';

export const catalogText: Renderer<ResultOf<'catalog'>> = ({ result }) =>
  'path' in result ? `wrote ${result.path}\n` : catalogMarkdown(result);
