import { inPieces } from '../../services/processes/in-pieces.ts';

const MOST_CHARACTERS = 100_000;
const MOST_PIECES = 1000;
const TAIL_LENGTH = 4000;

/** What a deploy's commands print, on its way to the run's log, which a talkative command cannot fill. */
export class DeployLog {
  readonly #pieces: ReturnType<typeof inPieces>;
  #tail = '';
  #closed = false;

  constructor(send: (text: string) => void) {
    let [characters, pieces, cut] = [0, 0, false];
    this.#pieces = inPieces((text) => {
      if (cut) return;
      characters += text.length;
      cut = characters > MOST_CHARACTERS || ++pieces > MOST_PIECES;
      send(cut ? '\n[The log is cut here, because it is too long.]\n' : text);
    });
  }

  readonly print = (text: string): void => {
    if (this.#closed) return;
    this.#tail = (this.#tail + text).slice(-TAIL_LENGTH);
    this.#pieces.add(text);
  };

  /** Sends what is waiting, and returns the end of the log. */
  close(): string {
    this.#closed = true;
    this.#pieces.flush();
    return this.#tail.trim();
  }
}
