import type { Roadmap } from '../../../core/reports/site/render-roadmap.ts';
import { lines } from '../style.ts';
import type { Renderer } from '../view.ts';

export const roadmapText: Renderer<Roadmap> = ({ result: { subject, markdown } }) =>
  subject ? lines(subject) : markdown;
