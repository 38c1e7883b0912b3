import { expect, test, vi } from 'vitest';
import { RequirementsTable } from '../../../public/js/components/requirements-table.js';
import { DEPLOYED, dispatch, frame, gap, mount, requirement, result } from './panel-fixtures.js';

const IDS = ['R1', 'R2', 'R3', 'R4'];
const RECORDS = IDS.map((id) => requirement(id));

function table(mode, state) {
  const page = mount(RequirementsTable, { requirementRecords: RECORDS, ...state }, { mode });
  const find = (selector) => page.container.querySelector(selector);
  const idsOf = (selector) => [...page.container.querySelectorAll(selector)].map((e) => e.closest('tr').dataset.id);
  const enter = (label, value, event) => {
    Object.assign(find(`[aria-label="${label}"]`), { value }).dispatchEvent(new Event(event));
    return frame();
  };
  return {
    ...page,
    find,
    rows: () => idsOf('.row'),
    ticked: () => idsOf('.row input:checked'),
    search: (text) => enter('Search requirements', text, 'input'),
    filter: (status) => enter('Filter by status', status, 'change'),
  };
}
function press(...keys) {
  for (const key of keys) {
    const init = { key, shiftKey: /^[A-Z]$/.test(key), bubbles: true, cancelable: true };
    document.activeElement.dispatchEvent(new KeyboardEvent('keydown', init));
  }
  return frame();
}
const focusedRow = () => document.activeElement.closest('tr')?.dataset.id;

test('j and k move, x ticks, and Shift takes a range', async () => {
  const page = table('verify');
  await press('j', 'x', 'j', 'j', 'X');
  expect(page.ticked()).toEqual(['R1', 'R2', 'R3']);
  await press('x', 'k', 'k', 'k', 'X');
  expect([focusedRow(), page.ticked()]).toEqual(['R1', []]);
  await press('J', 'J', 'K');
  expect(page.ticked()).toEqual(['R1', 'R2']);
  page.find('[data-id="R4"] td').dispatchEvent(new MouseEvent('click', { shiftKey: true, bubbles: true }));
  expect([page.ticked(), page.find('.details')]).toEqual([IDS, null]);
});

test('j reaches rows that a long list has not built yet', async () => {
  const page = table('verify', { requirementRecords: Array.from({ length: 70 }, (_, i) => requirement(`R${i + 1}`)) });
  const next = page.rows().length + 2;
  await press(...'j'.repeat(next));
  expect(focusedRow()).toBe(`R${next}`);
});

test('the keys rest while the user types, and behind a dialog', async () => {
  const page = table('verify');
  await press('/', 'j');
  expect(document.activeElement.type).toBe('search');
  await page.search('r2');
  await press('Escape');
  expect(page.rows()).toEqual(IDS);
  await press('Enter');
  document.body.appendChild(document.createElement('dialog')).setAttribute('open', '');
  await press('j', 'x');
  expect([focusedRow(), page.ticked()]).toEqual(['R1', []]);
});

test('search finds a speaker, says when nothing matches, and is forgotten with the run', async () => {
  const said = { ...requirement('R5'), quotes: [{ speaker: 'Zoë', start: 1, text: 'Make it blue', turn: 1 }] };
  const page = table('meet', { requirementRecords: [...RECORDS, said] });
  await page.search('zoe BLUE');
  expect([page.rows(), page.find('.toolbar [role="status"]').textContent]).toEqual([['R5'], '1 of 5 shown']);
  await page.search('green');
  expect(page.find('.no-match').textContent).toContain('No row matches “green”');
  page.store.reset();
  await page.set({ run: { id: 'y' }, requirementRecords: RECORDS });
  expect([page.rows(), page.find('[type="search"]').value]).toEqual([IDS, '']);
});

test('a heading sorts up, down and back, with empty cells last', async () => {
  const page = table('analyze', { gaps: [gap('R2', { complexity: 'High' }), gap('R3')] });
  const heading = page.find('th[data-column="complexity"]');
  const sort = async () => {
    heading.firstChild.click();
    await frame();
    return `${heading.getAttribute('aria-sort')} ${page.rows()}`;
  };
  expect(await sort()).toBe('ascending R3,R2,R1,R4');
  expect(await sort()).toBe('descending R2,R3,R1,R4');
  expect(await sort()).toBe('null R1,R2,R3,R4');
});

test('Analyze and Toggle All leave hidden rows alone, and say so', async () => {
  const page = table('analyze', { gaps: [gap('R2')], gapAnalysis: { selectedIndices: [0, 1, 2, 3] } });
  expect(page.find('.finder select').textContent).toBe('Any statusGap Found (1)Skipped (3)');
  await page.filter('Gap Found');
  expect(page.find('.toolbar__hint').textContent).toContain('3 ticked rows are hidden');
  page.button('Analyze Gaps').click();
  expect(page.actions.analyzeGaps).toHaveBeenCalledWith([1]);
  page.button('Toggle All').click();
  expect(page.store.getState().gapAnalysis.selectedIndices).toEqual([0, 2, 3]);
});

test('Build dispatches and accepts only what is shown', async () => {
  const sent = { results: [dispatch('R3'), dispatch('R4')], dispatchedGapIds: new Set(['R3', 'R4']) };
  const page = table('build', { gaps: IDS.map((id) => gap(id)), dispatch: sent });
  await page.search('R1');
  page.button('Dispatch Shown').click();
  await page.search('R4');
  page.button('Accept shown').click();
  expect([page.actions.dispatch.mock.calls, page.actions.acceptAll.mock.calls]).toEqual([[[['R1']]], [[['R4']]]]);
});

test('Meet parks the ticked rows in one edit', async () => {
  const page = table('meet');
  await press('j', 'J');
  page.button('Park 2').click();
  const seen = ['R1', 'R2'].map((id) => ({ id, revision: 1 }));
  expect(page.actions.editRequirements).toHaveBeenCalledWith({ action: 'set-status', status: 'open', seen });
});

test('Verify validates the ticked rows again, and sends back those that failed', async () => {
  const results = [result('R1', 'pass'), result('R2', 'fail'), result('R3', 'fail')];
  const page = table('verify', { gaps: IDS.map((id) => gap(id)), deploy: DEPLOYED, validation: { results } });
  await press('j', 'J');
  page.button('Validate selected').click();
  page.button('Send back selected').click();
  expect(page.actions.validate).toHaveBeenCalledWith(['R1', 'R2']);
  expect(page.actions.iterate).toHaveBeenCalledWith(['R2']);
});

test('t opens a trace that follows the run, and leads to the step not reached yet', async () => {
  Object.assign(HTMLDialogElement.prototype, {
    showModal() {
      this.open = true;
    },
    close() {
      this.open = false;
    },
  });
  const page = table('meet');
  await press('j', 't');
  await vi.dynamicImportSettled();
  const steps = () => [...document.querySelectorAll('.trace__step')];
  expect(steps()[0].textContent).toContain('Said R1');
  expect(steps()[1].textContent).toContain('Not analyzed yet');
  await page.set({ gaps: [gap('R1')] });
  expect(steps().map(({ dataset }) => dataset.reached)).toEqual(['true', 'true', 'false', 'false', 'false']);
  steps()[2].querySelector('button').click();
  expect(page.actions.showStage).toHaveBeenCalledWith('build');
  expect(document.querySelector('.trace-dialog[open]')).toBeNull();
});
