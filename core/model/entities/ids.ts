import { compareText } from '../../platform/text/words.ts';
import { KIND, KINDS, type Kind } from './kinds.ts';

const WIDTH = 4;
const ID = /^(ADR|[EMGDC])-(\d+)$/;
const NARROW_ID = /^(?:(E)-(\d{2,3})|([MGDC])-(\d{3}))(?=$|\/AC-\d+$)/;
const CRITERION_ID = /^(M-\d{3,})\/(AC-\d+)$/;
const KIND_BY_PREFIX = new Map(KINDS.map((kind) => [KIND[kind].prefix, kind]));

/** The kind that a text is a valid id of. */
export function kindOfId(text: string): Kind | undefined {
  const [, prefix = '', digits = ''] = ID.exec(text) ?? [];
  const kind = KIND_BY_PREFIX.get(prefix);
  return kind && digits.length >= KIND[kind].digits ? kind : undefined;
}

/** A valid id, of an entity or a criterion, padded to four digits. Any other text comes back as it is. */
export function canonicalId(text: string): string {
  return NARROW_ID.test(text) ? text.replace(/\d+/, (digits) => digits.padStart(WIDTH, '0')) : text;
}

/** An id as people type it, in any case and at any width: `g-80` is `G-0080`. */
export function understandId(typed: string): string {
  const [, prefix, digits = '', criterion = ''] =
    /^(ADR|[EMGDCS])-(\d+)(\/AC-\d+)?$/.exec(typed.trim().toUpperCase()) ?? [];
  return prefix ? `${prefix}-${digits.padStart(WIDTH, '0')}${criterion}` : typed;
}

/** The ids in a text that has commas or spaces between them, each once and as it was typed. */
export function severalIds(typed: string): string[] {
  const ids = typed.match(/[^\s,]+/g) ?? [typed];
  return [...new Map(ids.map((id) => [understandId(id), id])).values()];
}

/** An id to store or repeat: as it was typed if that is valid in a file, else in canonical form. */
export const asTyped = (typed: string): string => (kindOfId(entityPart(typed)) ? typed : understandId(typed));

export function splitCriterionId(text: string): { milestone: string; criterion: string } | undefined {
  const [, milestone, criterion] = CRITERION_ID.exec(text) ?? [];
  return milestone && criterion ? { milestone, criterion } : undefined;
}

/** The id itself, or for a criterion its milestone's. */
export const entityPart = (id: string): string => id.replace(/\/AC-\d+$/, '');

export const numberOfId = (id: string): number => Number(/-(\d+)/.exec(id)?.[1] ?? 0);

export const formatId = (prefix: string, number: number): string => `${prefix}-${String(number).padStart(WIDTH, '0')}`;

export const isNarrow = (id: string): boolean => canonicalId(id) !== id;

export const byId = (a: { id: string }, b: { id: string }): number => compareText(a.id, b.id);

const MENTION = /(?<![\w-])(?:E-\d{2,}|[MGDC]-\d{3,}|ADR-\d{4,})(?!\w)/g;

/** The distinct entity ids that a text names, in canonical form. */
export const idsIn = (text: string): string[] => [...new Set(text.match(MENTION)?.map(canonicalId))];
