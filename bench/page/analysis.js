/** @import { NewEvent } from '../../server/runs/event-log.ts' */
/** @import { Gap, Job, Requirement } from '../../types/records.js' */

/**
 * A made-up analysis: the events that list its requirements, then its job, in the groups that are stored together.
 * @param {number} count
 * @returns {{ gaps: Gap[], listing: NewEvent[], steps: NewEvent[][] }}
 */
export function generateAnalysis(count) {
  const gaps = Array.from({ length: count }, (_, index) => gapAt(index));
  const ids = gaps.map(({ id }) => id);
  /** @type {Requirement[]} */
  const requirements = gaps.map(({ id, requirement: text }) => ({
    id,
    text,
    status: 'agreed',
    quotes: [],
    revision: 1,
  }));
  const startedAt = new Date().toISOString();
  /** @type {Job} */
  const job = { id: 'analysis', kind: 'analyze', stage: 'analyze', status: 'running', ids, startedAt, endedAt: null };
  return {
    gaps,
    listing: [{ name: 'requirements:changed', payload: { requirements, removed: [], undone: false, undo: null } }],
    steps: [
      [
        { name: 'job:started', payload: { job } },
        { name: 'gaps:analysis-start', payload: { ids } },
      ],
      ...gaps.map(eventsOf),
      [
        { name: 'gaps:all-complete', payload: {} },
        { name: 'job:done', payload: { job: { ...job, status: 'done', endedAt: startedAt } } },
      ],
    ],
  };
}

/** @type {(gap: Gap) => NewEvent[]} */
function eventsOf(gap) {
  const { id } = gap;
  return [
    { name: 'gaps:item-started', payload: { id } },
    { name: 'log:entry', payload: { source: 'analyze', id, message: `Searching the code for ${id}` } },
    { name: 'log:entry', payload: { source: 'analyze', id, message: `${id} is ${gap.verdict}` } },
    { name: 'gaps:item-complete', payload: { gap } },
  ];
}

/** @type {(index: number) => Gap} */
function gapAt(index) {
  const hasGap = index % 3 > 0;
  return {
    id: `R${index + 1}`,
    revision: 1,
    stale: false,
    requirement: `Show the number of unread items beside list ${index + 1} on the home page`,
    verdict: hasGap ? 'missing' : 'met',
    hasGap,
    currentState: `List ${index + 1} shows its title and its items.`,
    gap: hasGap ? `Nothing counts the unread items of list ${index + 1}.` : '',
    details: 'The list is drawn in one place, and its items already say whether they were read.',
    complexity: hasGap ? 'Medium' : null,
    estimatedEffort: hasGap ? 'A few hours' : '',
    commit: 'c'.repeat(40),
    evidence: [{ path: `src/list-${index + 1}.js`, startLine: 4, endLine: 4, excerpt: 'heading.append(list.title);' }],
    engine: 'built-in',
  };
}
