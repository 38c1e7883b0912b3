import { expect, test } from 'vitest';
import { reconcile } from '../../../server/meet/reconcile.ts';

const finding = (text, turn) => ({ text, status: 'agreed', quotes: [{ turn, text: `words of turn ${turn}` }] });
const standing = (id, text, turn, more) => ({ id, revision: 1, ...finding(text, turn), ...more });

test('follows another engine’s wording under the same id, and forgets only what nobody touched', () => {
  const requirements = [
    standing('R1', 'Add search.', 1),
    standing('R2', 'A misreading.', 2),
    standing('R3', 'Being built.', 3),
    standing('R4', 'Mine.', 4, { edited: 'reworded' }),
  ];
  const findings = [finding('Export as CSV.', 9), finding('Theirs.', 4), finding('Let people search the list.', 1)];
  const result = reconcile({ requirements, pinnedIds: new Set(['R3']), nextNumber: 5 }, findings);
  expect(result.map(({ id, text, revision }) => [id, text, revision])).toEqual([
    ['R1', 'Let people search the list.', 2],
    ['R3', 'Being built.', 1],
    ['R4', 'Mine.', 1],
    ['R5', 'Export as CSV.', 1],
  ]);
});
