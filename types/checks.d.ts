// Acceptance checks: data from a closed vocabulary, never code.
import type { Derived, ResultVerdict } from './records.js';

export interface Check {
  /** The check in plain words. */
  sentence: string;
}

export interface Plan extends Derived {
  checks: Check[];
  /** The parts of the requirement that no check covers. While there are any, it cannot pass. */
  uncovered: string[];
  engine: string;
}

export interface CheckResult {
  sentence: string;
  verdict: ResultVerdict;
  expected: string;
  observed: string;
  /** File name among the run's screenshots. */
  screenshot: string | null;
}
