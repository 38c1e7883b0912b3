import type { Finding } from './extraction.ts';

/** Counts what was found, and owns up to what ranking left out. */
export function summarise(findings: Finding[], leftOut: number): string {
  if (findings.length === 0) return 'No requirement was found. The built-in engine reads English only.';
  const count = (status: Finding['status']): number => findings.filter((finding) => finding.status === status).length;
  const [agreed, open, dropped] = [count('agreed'), count('open'), count('dropped')];
  const parts = [`${agreed || 'no'} agreed ${agreed === 1 ? 'requirement' : 'requirements'}`];
  if (open > 0) parts.push(`${open} left open`);
  if (dropped > 0) parts.push(`${dropped} dropped`);
  const found = `Found ${new Intl.ListFormat('en-GB').format(parts)}.`;
  if (leftOut === 0) return found;
  return `${found} The meeting was long, so ${leftOut} less likely ${leftOut === 1 ? 'remark is' : 'remarks are'} not listed.`;
}
