import { z } from 'zod';
import type { Assertion, Check, Step } from '../../types/checks.js';

const words = z.string().min(1).max(1000);
const typed = z.string().max(1000);
const match = z.enum(['whole', 'part']);
const compare = z.enum(['exactly', 'at-least', 'at-most']);

const region = z.strictObject({
  kind: z.enum(['header', 'nav', 'footer', 'hero', 'form', 'section']),
  name: words.optional(),
});

const target = z.strictObject({
  role: z.enum(['text', 'link', 'button', 'heading', 'headline', 'title', 'placeholder']),
  wording: words,
  match,
  within: z.array(region).max(4),
  field: words.optional(),
});

const described = z.strictObject({
  role: z
    .string()
    .regex(/^[a-z]{2,20}$/)
    .optional(),
  name: words.optional(),
  match: match.optional(),
  level: z.int().min(1).max(6).optional(),
  within: z.array(region).max(4).optional(),
  nth: z
    .int()
    .min(-1)
    .refine((nth) => nth !== 0, 'counts from 1')
    .optional(),
});
const element = described
  .extend({ inside: described.optional() })
  .refine(({ role, name }) => role ?? name, 'needs a role or a name');

const open = z.strictObject({
  kind: z.literal('open'),
  pages: z.union([
    z.strictObject({ kind: z.enum(['site', 'every']) }),
    z.strictObject({ kind: z.literal('named'), name: words }),
    z.strictObject({
      kind: z.literal('path'),
      path: words.regex(/^\/(?![/\\])\S*$/, 'must be a path on the site, such as /pricing'),
    }),
  ]),
});

const step = z.discriminatedUnion('kind', [
  open,
  z.strictObject({ kind: z.literal('click'), element }),
  z.strictObject({ kind: z.literal('fill'), element, value: typed }),
  z.strictObject({ kind: z.literal('select'), element, option: words }),
  z.strictObject({ kind: z.literal('tick'), element, ticked: z.boolean() }),
  z.strictObject({ kind: z.literal('press'), key: z.string().min(1).max(40), element: element.optional() }),
  z.strictObject({ kind: z.literal('reload') }),
  z.strictObject({
    kind: z.literal('viewport'),
    width: z.int().min(200).max(4000),
    height: z.int().min(200).max(4000),
  }),
]) satisfies z.ZodType<Step>;

const assertion = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('present'), target, sole: z.boolean().optional(), replaces: words.optional() }),
  z.strictObject({ kind: z.literal('absent'), target, replacedBy: words.optional() }),
  z.strictObject({ kind: z.literal('url'), address: words }),
  z
    .strictObject({ kind: z.literal('link'), element, address: words.optional(), newTab: z.boolean().optional() })
    .refine(
      ({ address, newTab }) => (address ?? newTab) !== undefined,
      'needs an address, or whether it opens a new tab',
    ),
  z.strictObject({ kind: z.literal('element'), element, shown: z.boolean() }),
  z
    .strictObject({ kind: z.literal('count'), element, compare, amount: z.int().min(0) })
    .refine(({ compare, amount }) => compare !== 'at-least' || amount > 0, 'at least 0 is always true'),
  z.strictObject({ kind: z.literal('order'), elements: z.array(element).min(2).max(20) }),
  z
    .strictObject({
      kind: z.literal('field'),
      element,
      required: z.boolean().optional(),
      value: typed.optional(),
      focused: z.boolean().optional(),
    })
    .refine(
      ({ required, value, focused }) => (required ?? value ?? focused) !== undefined,
      'needs required, a value or focus',
    ),
  z.strictObject({
    kind: z.literal('attribute'),
    element,
    name: z.string().regex(/^[a-zA-Z][\w:-]{0,60}$/),
    value: typed.optional(),
    every: z.boolean().optional(),
  }),
  z.strictObject({ kind: z.literal('colour'), element, of: z.enum(['text', 'background']), colour: words }),
  z.strictObject({ kind: z.literal('font-size'), element, compare, pixels: z.number().positive() }),
  z.strictObject({ kind: z.literal('no-sideways-scroll') }),
  z.strictObject({ kind: z.literal('axe'), rules: z.array(z.string().regex(/^[a-z0-9-]{1,60}$/)).max(20) }),
]) satisfies z.ZodType<Assertion>;

/** A check as a person or a planner gives it, before it is put into words. */
export const draftSchema = z.strictObject({
  steps: z.tuple([open], step).refine((steps) => steps.length <= 30, 'may have 30 steps at most'),
  assertion,
  tentative: z.boolean().optional(),
});

/** Everything that a check can say. What does not parse is never run. */
export const checkSchema: z.ZodType<Check> = draftSchema.extend({ sentence: z.string().min(1) });
