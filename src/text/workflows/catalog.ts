import { catalogMarkdown } from '../../../core/setup/catalog/markdown.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import type { Renderer } from '../view.ts';

export const catalogText: Renderer<ResultOf<'catalog'>> = ({ result }) =>
  'path' in result ? `wrote ${result.path}\n` : catalogMarkdown(result);
