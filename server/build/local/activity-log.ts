import type { Activity } from '../../../types/build.js';

const MOST_ENTRIES = 1000;
const MOST_CHARACTERS = 500_000;
const ENTRY_LENGTH = 8000;
const TAIL_LENGTH = 4000;
const GATHER_MS = 300;

/** One attempt's activity, on its way to the run's log. A talkative agent can fill neither the log nor the page. */
export class ActivityLog {
  readonly #send: (activity: Activity) => void;
  #waiting: Activity[] = [];
  #recent: Activity[] = [];
  #timer: NodeJS.Timeout | undefined;
  #entries = 0;
  #characters = 0;
  #cut = false;

  constructor(send: (activity: Activity) => void) {
    this.#send = send;
  }

  add(activity: Activity): void {
    this.#recent = gather(this.#recent, activity).slice(-40);
    this.#waiting = gather(this.#waiting, activity);
    if (activity.kind === 'step') this.#flush();
    else this.#timer ??= setTimeout(() => this.#flush(), GATHER_MS);
  }

  step(text: string): void {
    this.add({ kind: 'step', text });
  }

  /** Sends what is waiting, and returns the end of the log. */
  close(): string {
    this.#flush();
    const tail = this.#recent
      .map(({ text }) => text.trimEnd())
      .join('\n')
      .slice(-TAIL_LENGTH);
    if (this.#cut) this.#send({ kind: 'output', text: `The log ended with:\n${tail}` });
    return tail;
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const activity of this.#waiting.splice(0)) {
      this.#entries += 1;
      this.#characters += activity.text.length;
      if (this.#entries <= MOST_ENTRIES && this.#characters <= MOST_CHARACTERS) this.#send(activity);
      else if (!this.#cut) {
        this.#cut = true;
        this.#send({ kind: 'step', text: 'The log is cut here, because it is too long. Its end will follow.' });
      }
    }
  }
}

/** Joins output to the output before it, and lets an entry replace the one with its key. */
function gather(entries: Activity[], next: Activity): Activity[] {
  const last = entries.at(-1);
  if (next.kind === 'output' && !next.key && last?.kind === 'output' && !last.key)
    return entries.with(-1, shorten({ ...last, text: last.text + next.text }));
  const index = next.key === undefined ? -1 : entries.findIndex(({ key }) => key === next.key);
  return index < 0 ? [...entries, shorten(next)] : entries.with(index, shorten(next));
}

function shorten(activity: Activity): Activity {
  const { text } = activity;
  if (text.length <= ENTRY_LENGTH) return activity;
  return { ...activity, text: `${text.slice(0, ENTRY_LENGTH / 4)}\n[cut]\n${text.slice(-ENTRY_LENGTH / 2)}` };
}
