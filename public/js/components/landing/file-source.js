/** @import { Source } from './transcript-field.js' */
import { el, fill } from '../../utils/dom.js';
import { formatSize } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { formProblem } from '../../utils/problem.js';

/** The server sets the real limit. This one keeps a dropped recording from exhausting the tab's memory. */
const LARGEST_BYTES = 100e6;

/**
 * A transcript file, picked or dropped. It goes as bytes, because the server works out its format and encoding.
 * @returns {Source & { take(file: File): void }}
 */
export function fileSource() {
  /** @type {File | null} */
  let chosen = null;
  const input = el('input', { class: 'visually-hidden', type: 'file', 'aria-label': 'Transcript file' });
  const words = el('span', { class: 'drop-zone__words', role: 'status' });
  const element = el('label', { class: 'drop-zone' }, input, words);

  /** @type {(file: File) => void} */
  const take = (file) => {
    chosen = file;
    element.classList.add('drop-zone--filled');
    fill(
      words,
      icon('file'),
      el('strong', null, file.name),
      el('span', { class: 'field__hint' }, `${formatSize(file.size)} · Drop or choose another to replace it`),
    );
  };
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) take(file);
    // Choosing the same file again, after mending it, must count as a change.
    input.value = '';
  };
  fill(
    words,
    icon('upload'),
    el('strong', null, 'Drop a transcript, or choose a file'),
    el('span', { class: 'field__hint' }, 'WebVTT, or text with “Name: what they said” lines'),
  );

  return {
    element,
    take,
    async read() {
      if (!chosen)
        throw formProblem('No transcript is chosen.', 'Drop or choose a file, paste the text, or try the example.');
      if (chosen.size > LARGEST_BYTES) {
        throw formProblem(
          `${chosen.name} is ${formatSize(chosen.size)}, too large to be a transcript.`,
          'Export the meeting’s transcript, not its recording, and choose that.',
        );
      }
      return { transcript: { name: chosen.name, base64: await toBase64(chosen) } };
    },
  };
}

/** @type {(file: File) => Promise<string>} */
function toBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(';base64,')[1] ?? '');
    reader.onerror = () =>
      reject(
        formProblem(
          `${file.name} could not be read.`,
          'It may be a folder, or have changed since you chose it. Choose the file again.',
        ),
      );
    reader.readAsDataURL(file);
  });
}
