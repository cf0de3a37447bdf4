import type { Primed } from '../../../core/setup/connect/prime.ts';
import { formatJson } from '../json.ts';
import type { Renderer } from '../view.ts';

/** In the form that the host takes from a start-up hook. */
export const primeText: Renderer<Primed | null> = ({ result }) => {
  if (!result) return '';
  const { host, text } = result;
  if (host === 'cursor') return formatJson({ additional_context: text });
  if (host !== 'gemini' && host !== 'vscode') return text;
  return formatJson({ hookSpecificOutput: { hookEventName: 'SessionStart', additionalContext: text } });
};
