import fs from 'node:fs';
import { z } from 'zod';

/**
 * Reads a JSON file of labels or cases, or says what is wrong with it.
 * @template Labels
 * @param {string} file
 * @param {z.ZodType<Labels>} schema
 * @param {string} shape The schema, as a person would write it.
 * @returns {Labels}
 */
export function readLabels(file, schema, shape) {
  try {
    return schema.parse(JSON.parse(fs.readFileSync(file, 'utf8')));
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : String(cause);
    throw new Error(`Could not read ${file}. It should hold ${shape}.\n${reason}`, { cause });
  }
}
