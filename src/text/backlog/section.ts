import type { SectionText } from '../../../core/planning/notes/section.ts';
import type { Renderer } from '../view.ts';

export const sectionText: Renderer<SectionText> = ({ result: { text } }) => text && `${text}\n`;
