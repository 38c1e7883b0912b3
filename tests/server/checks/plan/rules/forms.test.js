import { expect, test } from 'vitest';
import { planChecks } from '../../../../../server/checks/plan/built-in.ts';
import { declines, explorerOf, node, plans } from '../../../../support/plan-outline.js';

const form = explorerOf([node('textbox', 'Your email'), node('textbox', 'Company name')]);

plans(
  [
    ['The signup form collects an email address', 'element field Your email form signup shown @site'],
    ['Add a name field', 'element field name part shown @site', '~ which field is for name'],
    ['Remove the fax field', 'element field fax part !shown @site'],
    ['Make the email field mandatory', 'field field Your email required @site'],
    ['The email field should not be required', 'field field Your email !required @site'],
    ['The quantity field defaults to 1', 'field field quantity part 1 @site'],
    ['The email field has focus on load', 'field field Your email focused @/'],
    ['Use "you@work" as the placeholder in the email field', '+placeholder you@work @site'],
  ],
  form,
);

declines(
  ['The email field is required for companies', 'The form asks for an email or a phone number', 'Approval is required'],
  form,
);

test('knows a field that is named only by its placeholder by the core of that name', async () => {
  const form = explorerOf([node('textbox', 'Your Town *'), node('textbox', 'Your Street *')]);
  const { checks } = await planChecks('Use "Leeds" as the placeholder of the town box', form);
  expect(checks[0].assertion.target).toMatchObject({ role: 'placeholder', wording: 'Leeds', field: 'Town' });
});
