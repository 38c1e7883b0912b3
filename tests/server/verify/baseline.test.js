import { expect, test } from 'vitest';
import { compareChecks, settleGap } from '../../../server/verify/baseline.ts';

const gap = { id: 'R1', verdict: 'unsure', hasGap: true, stale: false, commit: 'abc1234' };
const check = (verdict) => ({ sentence: 'The page shows "Sale".', verdict, observed: 'Seen.', screenshot: 'a.png' });
const baseline = (verdict) => ({ ...check(verdict), commit: gap.commit, details: 'Seen.', checks: [check(verdict)] });

test('settles an unsure gap by what the browser saw at the base commit', () => {
  const settled = { screenshot: 'a.png' };
  expect(settleGap(gap, baseline('pass'))).toMatchObject({ verdict: 'met', hasGap: false, settled });
  expect(settleGap(gap, baseline('fail'))).toMatchObject({ verdict: 'missing', hasGap: true, settled });
  expect(settleGap(gap, baseline('review'))).toBe(gap);
});

test.each([
  ['a person overruled', { overruled: { engineVerdict: 'missing' } }],
  ['failed its analysis', { error: { code: 'analysis-timeout' } }],
  ['the code decided', { verdict: 'missing' }],
  ['is of another commit', { commit: 'def5678' }],
])('leaves a gap that %s', (_, facts) => {
  const standing = { ...gap, ...facts };
  expect(settleGap(standing, baseline('pass'))).toBe(standing);
});

test('flags a check as unchanged only when a change was made for it', () => {
  const flag = (isChanged) => compareChecks([check('pass')], baseline('pass'), isChanged)[0].flag;
  expect([flag(true), flag(false)]).toEqual(['unchanged', undefined]);
});
