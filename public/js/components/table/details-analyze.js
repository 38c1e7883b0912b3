/** @import { Evidence } from '../../../../types/records.js' */
/** @import { Details } from './details-parts.js' */
import { el } from '../../utils/dom.js';
import { shortCommit } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { prose, provenance, quoteLine, section } from './details-parts.js';

/** What the code does now, what is missing, and the lines that show it. @type {Details} */
export const analyzeDetails = {
  inputs: (row) => [row.requirement, row.gap],
  render({ requirement, gap }) {
    const said = section('From the meeting', ...requirement.quotes.slice(0, 1).map(quoteLine));
    if (!gap || gap.error) return [said, section('Analysis', prose('There is no analysis of this requirement yet.'))];
    const estimate = [gap.complexity && `${gap.complexity} complexity`, gap.estimatedEffort]
      .filter(Boolean)
      .join(' · ');
    return [
      el(
        'div',
        { class: 'details__column' },
        section('Current state', prose(gap.currentState)),
        section('Gap', prose(gap.gap)),
        section('Details', prose(gap.details)),
        gap.hasGap && section('Estimate', prose(estimate)),
        said,
      ),
      section('Evidence', ...gap.evidence.map(excerpt), gap.evidence.length === 0 && prose('No lines were cited.')),
      provenance(`Analyzed by ${gap.engine}`, `commit ${shortCommit(gap.commit)}`),
    ];
  },
};

/** Only the best citation starts unfolded. @type {(evidence: Evidence, rank: number) => HTMLElement} */
function excerpt({ path, startLine, endLine, excerpt: text }, rank) {
  const place = `${path}:${startLine}${endLine > startLine ? `–${endLine}` : ''}`;
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return el(
    'details',
    { class: 'excerpt', open: rank === 0 },
    el('summary', null, icon('chevron-right'), el('code', null, place)),
    el('pre', null, ...lines.map((line, i) => el('span', { 'data-line': startLine + i }, `${line.slice(indent)}\n`))),
  );
}
