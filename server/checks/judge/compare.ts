import type { Comparison } from '../../../types/checks.js';

export function compares(seen: number, compare: Comparison, wanted: number): boolean {
  if (compare === 'exactly') return seen === wanted;
  return compare === 'at-least' ? seen >= wanted : seen <= wanted;
}
