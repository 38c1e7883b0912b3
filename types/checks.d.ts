// Acceptance checks: data from a closed vocabulary, never code.
import type { Derived, ResultVerdict } from './records.js';

/** `site`: wording must be on some page, or gone from all of them. `every`: it must hold on each page. */
export type Pages = { kind: 'site' | 'every' } | { kind: 'named'; name: string };

export interface OpenStep {
  kind: 'open';
  pages: Pages;
}

export type Step = OpenStep;

export interface Region {
  kind: 'header' | 'nav' | 'footer' | 'hero' | 'form' | 'section';
  /** A section's heading, or what a form is called. */
  name?: string;
}

/** `headline` is a page's main heading, and `title` is that of its tab. */
export type Role = 'text' | 'link' | 'button' | 'heading' | 'headline' | 'title' | 'placeholder';

export interface Target {
  role: Role;
  wording: string;
  /** Whether the wording is the whole label, or whole words within it. */
  match: 'whole' | 'part';
  /** The target lies inside all of these. */
  within: Region[];
  /** The field that a placeholder belongs to. */
  field?: string;
}

export interface PresentAssertion {
  kind: 'present';
  target: Target;
  /** The requirement says "the button" without saying which, so there must be no other that it could mean. */
  sole?: boolean;
  /** The wording that this one takes the place of. */
  replaces?: string;
}

export interface AbsentAssertion {
  kind: 'absent';
  target: Target;
  /** The new wording. Where it contains the old, that is not a leftover. */
  replacedBy?: string;
}

export type Assertion = PresentAssertion | AbsentAssertion;

export interface Check {
  /** The check in plain words. */
  sentence: string;
  steps: [OpenStep, ...Step[]];
  assertion: Assertion;
  /** This is the strictest of several readings: meeting it counts, but missing it asks for review. */
  tentative?: boolean;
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
