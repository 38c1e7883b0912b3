import type { RunEvents } from '../../types/events.js';
import type { Requirement } from '../../types/records.js';

/** What it takes to undo one edit. */
export interface PastEdit {
  label: string;
  before: Requirement[];
  addedIds: string[];
}

/** A run's requirements, and the edits that can still be undone. */
export class RequirementList {
  /** An id is never used twice, or a new requirement would inherit a removed one's records. */
  nextNumber = 1;
  edits: PastEdit[] = [];
  #byId = new Map<string, Requirement>();

  all(): Requirement[] {
    return [...this.#byId.values()];
  }

  load(requirements: Requirement[]): void {
    this.#byId = new Map();
    this.edits = [];
    this.#put(requirements);
  }

  change({ requirements, removed, undone, undo }: RunEvents['requirements:changed']): void {
    if (undone) this.edits.pop();
    else {
      const before = requirements.flatMap(({ id }) => this.#byId.get(id) ?? []);
      const addedIds = requirements.map(({ id }) => id).filter((id) => !this.#byId.has(id));
      this.edits.push({ label: undo ?? '', before, addedIds });
    }
    this.#put(requirements);
    for (const id of removed) this.#byId.delete(id);
  }

  #put(requirements: Requirement[]): void {
    for (const requirement of requirements) {
      this.#byId.set(requirement.id, requirement);
      this.nextNumber = Math.max(this.nextNumber, Number(requirement.id.slice(1)) + 1);
    }
  }
}
