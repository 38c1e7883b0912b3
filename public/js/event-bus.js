/** @import { BusEvents } from '../../types/events.js' */

/** Announces what just happened. What is true now lives in the store. */
export class EventBus {
  /** @type {Map<keyof BusEvents, Set<(payload: unknown) => void>>} */
  #listeners = new Map();

  /**
   * @template {keyof BusEvents} Name
   * @param {Name} event
   * @param {keyof BusEvents[Name] extends never ? [payload?: BusEvents[Name]] : [payload: BusEvents[Name]]} args
   * @returns {void}
   */
  emit(event, ...args) {
    const listeners = this.#listeners.get(event);
    if (!listeners) return;
    for (const listener of [...listeners]) {
      try {
        if (this.#listeners.get(event)?.has(listener)) listener(args[0]);
      } catch (error) {
        console.error(`A listener for ${event} failed.`, error);
      }
    }
  }

  /**
   * @template {keyof BusEvents} Name
   * @param {Name} event
   * @param {(payload: BusEvents[Name]) => void} callback
   * @returns {() => void} Unsubscribes.
   */
  on(event, callback) {
    /** @type {(payload: unknown) => void} */
    const listener = (payload) => callback(/** @type {BusEvents[Name]} */ (payload));
    const listeners = this.#listeners.get(event) ?? new Set();
    this.#listeners.set(event, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  /**
   * @template {keyof BusEvents} Name
   * @param {Name} event
   * @param {(payload: BusEvents[Name]) => void} callback
   * @returns {() => void} Unsubscribes.
   */
  once(event, callback) {
    const unsubscribe = this.on(event, (payload) => {
      unsubscribe();
      callback(payload);
    });
    return unsubscribe;
  }

  /**
   * Removes the listeners of one event, or of all.
   * @param {keyof BusEvents} [event]
   * @returns {void}
   */
  off(event) {
    if (event === undefined) this.#listeners.clear();
    else this.#listeners.delete(event);
  }
}

export const bus = new EventBus();
