import { expect, test, vi } from 'vitest';
import { EventBus } from '../../public/js/event-bus.js';

function listening(method = 'on') {
  const bus = new EventBus();
  const heard = [];
  return { bus, heard, stop: bus[method]('log:entry', (payload) => heard.push(payload)) };
}

test('delivers an event to its own listeners until they leave', () => {
  const { bus, heard, stop } = listening();
  bus.emit('log:entry', 1);
  bus.emit('toast:show', 2);
  stop();
  bus.emit('log:entry', 3);
  expect(heard).toEqual([1]);
});

test('calls a once listener a single time', () => {
  const { bus, heard } = listening('once');
  bus.emit('log:entry', 1);
  bus.emit('log:entry', 2);
  expect(heard).toEqual([1]);
});

test('removes the listeners of one event, or of all', () => {
  const { bus, heard } = listening();
  bus.on('toast:show', (payload) => heard.push(payload));
  bus.off('log:entry');
  bus.emit('log:entry', 1);
  bus.emit('toast:show', 2);
  bus.off();
  bus.emit('toast:show', 3);
  expect(heard).toEqual([2]);
});

test('reports a throwing listener and goes on to the others', () => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const bus = new EventBus();
  const second = vi.fn();
  bus.on('log:entry', () => JSON.parse('{'));
  bus.on('log:entry', second);
  bus.emit('log:entry', 1);
  expect(second).toHaveBeenCalledWith(1);
  expect(report).toHaveBeenCalledOnce();
  report.mockRestore();
});
