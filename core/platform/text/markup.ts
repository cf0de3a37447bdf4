import { printable } from './printable.ts';

// Users' text on one line, in a form that each language shows as it is and never obeys.

export const markdownText = (text: string): string =>
  printable(text)
    .replace(/[\\`*[\]<>|~&]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[#+-]|#$/gu, '\\$&')
    .replace(/^(\d+)([.)])(?= )/, '$1\\$2');

/** For use between double quotes. */
export const mermaidText = (text: string): string =>
  printable(text).replace(/["#$%&<>\\`|[\]{}]/g, (character) => `#${character.charCodeAt(0)};`);

/** For use between double quotes. */
export const dotText = (text: string): string => printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
