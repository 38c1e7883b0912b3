import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proposalsSchema } from '../../../../../server/checks/plan/model/prompts.ts';
import { vetProposals } from '../../../../../server/checks/plan/model/vet-proposals.ts';
import { checkSchema } from '../../../../../server/checks/vocabulary.ts';
import { quotation, requirement, seeded, wording } from '../../odd-text.js';

const { shape } = proposalsSchema.shape.checks.element;
const oneOf = ({ options }) => fc.constantFrom(...options);
const role = fc.constantFrom('', 'text', 'link', 'button', 'headline', 'field', 'constructor', '__proto__');

/** Whatever a model's answer can hold, mostly made of the requirement's own words so that some of it is kept. */
function proposalsFor(text) {
  const words = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom('', ...(text.match(/\w+/g) ?? [])) },
    fc.constantFrom('3', '>=2', '<=0', '1e9', '375x667', 'type=email', '/docs', 'x'.repeat(1001)),
    wording,
  );
  const step = fc.record({ action: oneOf(shape.steps.element.shape.action), role, name: words, value: words });
  const proposal = fc.record({
    covers: fc.oneof({ weight: 3, arbitrary: fc.constant(text) }, words),
    page: fc.constantFrom('any', 'every', '', '/', '/docs', '//elsewhere.test', 'https://elsewhere.test/'),
    steps: fc.array(step, { maxLength: 1 }),
    expect: oneOf(shape.expect),
    role,
    name: words,
    region: oneOf(shape.region),
    regionName: words,
    value: words,
  });
  return fc.tuple(fc.constant(text), fc.array(proposal, { maxLength: 10 }));
}

test('keeps only valid checks that stay on the site, the same each time, whatever a model proposes', () => {
  let kept = 0;
  fc.assert(
    fc.property(requirement.chain(proposalsFor), ([text, proposals]) => {
      const plan = vetProposals(proposals, text, ['- link "Help"']);
      for (const check of plan.checks) {
        checkSchema.parse(check);
        expect(new URL(check.steps[0].pages.path ?? '/', 'http://site.test').host).toBe('site.test');
      }
      expect(plan.checks.length + plan.uncovered.length).toBeGreaterThan(0);
      expect(vetProposals(proposals, text, ['- link "Help"'])).toEqual(plan);
      kept += plan.checks.length;
    }),
    seeded(100),
  );
  expect(kept).toBeGreaterThan(0);
});

test('counts a quotation as covered only by a check of its exact wording', () => {
  const blank = {
    page: 'any',
    steps: [],
    expect: 'shown',
    role: 'text',
    region: 'anywhere',
    regionName: '',
    value: '',
  };
  fc.assert(
    fc.property(quotation, ({ wording: words, quoted }) => {
      const text = `Show ${quoted}`;
      const vet = (name) => vetProposals([{ ...blank, covers: text, name }], text, []);
      expect(vet(words)).toMatchObject({ checks: [{ assertion: { target: { wording: words } } }], uncovered: [] });
      expect(vet(`${words} too`).uncovered).toEqual([expect.stringContaining(words)]);
    }),
    seeded(50),
  );
});
