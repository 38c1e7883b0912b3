import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HeaderController } from '../../../public/js/controllers/header-controller.js';
import { Router } from '../../../public/js/controllers/router.js';
import { SlideOverController } from '../../../public/js/controllers/slide-over.js';
import { StageController } from '../../../public/js/controllers/stage-controller.js';
import { byId } from '../../../public/js/utils/dom.js';
import { button, openShell, shownPanels } from '../shell.js';

let store, bus, slideOver, stages, router, table, cancel;

beforeEach(() => {
  ({ store, bus } = openShell());
  slideOver = new SlideOverController({ store, bus });
  stages = new StageController({ store, bus, slideOver });
  table = { setMode: vi.fn() };
  cancel = vi.fn();
  stages.attachTable(table);
  new HeaderController({ store, bus, actions: { cancel, newRun: () => router.go({}) } });
  const error = { code: 'run-not-found', message: 'There is no such run.', remedy: 'Open one from the list.' };
  const actions = {
    openRun: async (id) =>
      store.setState({ run: id === 'known' ? { id, status: 'ready' } : { id, status: 'failed', error } }),
    closeRun: () => store.setState({ run: { id: null, status: 'none', error: null } }),
    openSettings: async () => undefined,
  };
  router = new Router({ store, bus, stageController: stages, slideOver, actions });
});

afterEach(() => router.destroy());

test('shows Meet and Analyze differently in the panel that they share', async () => {
  await router.go({ run: 'known', stage: 'meet' });
  expect(byId('meeting-card').hidden).toBe(false);
  button('Analyze').click();
  expect(shownPanels()).toEqual(['panel-pipeline']);
  expect(byId('meeting-card').hidden).toBe(true);
  expect(table.setMode).toHaveBeenLastCalledWith('analyze');
  expect(button('Analyze').getAttribute('aria-current')).toBe('page');
});

test('keeps the stage in the address, and goes back with Back', async () => {
  await router.go({ run: 'known' });
  button('Build').click();
  await vi.waitFor(() => expect(location.search).toBe('?run=known&stage=build'));
  history.back();
  await vi.waitFor(() => expect(shownPanels()).toEqual(['panel-loop']));
});

test('lends the one table to the slide-over, and returns it and the focus', async () => {
  await router.go({ run: 'known' });
  const container = byId('unifiedTableContainer');
  const opener = button('Overview');
  opener.focus();
  slideOver.open('build');
  expect(container.closest('dialog[open] #panel-build')).not.toBeNull();

  stages.completeStage('build');
  expect(slideOver.currentStage()).toBe('verify');
  expect(container.closest('dialog[open] #panel-verify')).not.toBeNull();
  await vi.waitFor(() => expect(location.search).toBe('?run=known&detail=verify'));

  slideOver.close();
  expect(shownPanels()).toEqual(['panel-loop']);
  expect(container.closest('main')).not.toBeNull();
  expect(document.activeElement).toBe(opener);
});

test('stays where the user is when a job ends', async () => {
  await router.go({ run: 'known', stage: 'meet' });
  bus.emit('analysis:complete', {});
  bus.emit('dispatch:all-complete', { results: [] });
  expect(stages.getCurrentStage()).toBe('meet');
});

test('says so when the run is unknown', async () => {
  await router.go({ run: 'other', stage: 'build' });
  expect(shownPanels()).toEqual(['panel-status']);
  expect(byId('panel-status').textContent).toContain('There is no such run. Open one from the list.');
});

test('asks to connect when the token is refused, then returns to the same place', async () => {
  await router.go({ run: 'known', stage: 'verify' });
  store.setState({ connection: { status: 'unauthorized' } });
  expect(shownPanels()).toEqual(['panel-connect']);
  store.setState({ connection: { status: 'online' } });
  await vi.waitFor(() => expect(shownPanels()).toEqual(['panel-verify']));
});

test('keeps the run on show while offline, under a banner', async () => {
  await router.go({ run: 'known', stage: 'build' });
  store.setState({ connection: { status: 'offline' } });
  expect(shownPanels()).toEqual(['panel-build']);
  expect(byId('offline-banner').textContent).toContain('not answering');
});

test('says why a job has stopped while its ending cannot be stored, until it is', async () => {
  await router.go({ run: 'known' });
  const error = { code: 'disk-full', message: 'The disk is full.', remedy: 'Free some space.' };
  const job = { id: 'j1', kind: 'build', stage: 'build', status: 'running' };
  store.setState({ jobs: [job], run: { unstored: { jobId: 'j1', error } } });
  expect(byId('offline-banner').textContent).toContain('The disk is full. Free some space.');
  expect(byId('header-actions').textContent).toContain('Stopped');
  store.setState({ jobs: [{ ...job, status: 'failed' }] });
  expect(byId('offline-banner').textContent).toBe('');
});

test('offers Cancel only while a job runs', async () => {
  await router.go({ run: 'known' });
  expect(button('Cancel')).toBeUndefined();
  store.setState({ jobs: [{ id: 'j', stage: 'meet', status: 'running' }] });
  button('Cancel').click();
  expect(cancel).toHaveBeenCalledOnce();
});

test('opens Settings over a run, and returns to the same stage', async () => {
  await router.go({ run: 'known', stage: 'build' });
  byId('settings-link').click();
  expect(shownPanels()).toEqual(['panel-settings']);
  expect(location.search).toBe('?run=known&stage=build&settings=model');
  expect(store.getState().run.id).toBe('known');
  await router.leaveSettings();
  expect(shownPanels()).toEqual(['panel-build']);
  expect(location.search).toBe('?run=known&stage=build');
});
