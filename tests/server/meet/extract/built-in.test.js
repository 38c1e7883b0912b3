import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractBuiltIn } from '../../../../server/meet/extract/built-in.ts';

function transcriptOf(lines, { timed = false } = {}) {
  const turns = lines.map((line, index) => {
    const [, speaker, text] = /^([^:]+): (.*)$/s.exec(line);
    return { speaker, start: timed ? index * 5 : null, text };
  });
  return { title: null, date: null, participants: [...new Set(turns.map((turn) => turn.speaker))], turns };
}

async function listed(...lines) {
  const { findings } = await extractBuiltIn(transcriptOf(lines));
  return findings.map(({ status, text }) => `${status}: ${text}`);
}

function meeting(name) {
  const file = new URL(`../../../fixtures/meetings/${name}.txt`, import.meta.url);
  return readFileSync(file, 'utf8').trim().split('\n');
}

test('finds what a spoken review agreed, parked and took back', async () => {
  expect(await listed(...meeting('clinic-booking'))).toEqual([
    "agreed: The reminder text needs to include the clinic's address.",
    'agreed: The reminder should go out 48 hours before the appointment.',
    'agreed: Add a waiting list for cancelled slots.',
    "dropped: Show the doctors' star ratings.",
    'agreed: Change the "Click here" link on the contact page to "Find a clinic".',
    'agreed: Patients should be able to upload a referral letter.',
    'open: Add video consultations.',
    'dropped: Add a live queue counter to the home page.',
    'agreed: The calendar has to load in under two seconds.',
    "agreed: Receptionists shouldn't be able to see clinical notes.",
  ]);
});

test('reads lower-case chat without punctuation', async () => {
  expect(await listed(...meeting('invoicing-chat'))).toEqual([
    'agreed: Sort the invoices list by due date.',
    'agreed: Add a duplicate button on each invoice.',
    'agreed: Overdue invoices should be red.',
    'dropped: Auto charge late fees.',
    'agreed: Update the vat number in the pdf footer.',
    'agreed: Cap attachments at 20 mb.',
    'open: Add multi currency.',
    'agreed: Do not email the client when a draft is saved.',
  ]);
});

test('reads a formal committee', async () => {
  expect(await listed(...meeting('library-committee'))).toEqual([
    'agreed: Search results must show availability for each branch.',
    'agreed: The record page should display the shelf mark.',
    'agreed: Remove the rotating carousel from the home page.',
    'agreed: Change the "My Stuff" tab to "Your account".',
    'dropped: Introduce reader reviews.',
    'agreed: Members should be able to renew a loan online up to three times.',
    'agreed: Add a way to reset a forgotten PIN without visiting a branch.',
    `agreed: Change the "Whats on" banner to "What's on, and when?".`,
    'dropped: Move the opening hours into the footer.',
    'agreed: Fines should be payable by card.',
  ]);
});

test('cleans recognised speech, merges its recap and follows a late correction', async () => {
  const found = await listed(...meeting('warehouse-recognised'));
  expect(found.filter((line) => /beep|minutes|voice|leaderboard|wifi/.test(line))).toEqual([
    'agreed: The app should beep when the wrong item is scanned.',
    'dropped: Add voice control.',
    'open: Add a leaderboard for pickers.',
    'agreed: Log people out after thirty minutes of inactivity.',
  ]);
});

test('keeps quoted wording exactly, even when it holds fillers and full stops', async () => {
  expect(
    await listed('Ana: The banner says "Um, oops. Try try again".', `Bo: Let's change it to "No. Not now".`),
  ).toEqual(['agreed: Change the "Um, oops. Try try again" banner to "No. Not now".']);
});

test('quotes a sentence across cues from the cue where it begins', async () => {
  const lines = ['Bo: Hello.', 'Ana: Right. We need to, um, add a map', 'Ana: to the contact page.'];
  const { findings } = await extractBuiltIn(transcriptOf(lines, { timed: true }));
  expect(findings[0].text).toBe('Add a map to the contact page.');
  expect(findings[0].quotes).toEqual([
    { speaker: 'Ana', start: 5, turn: 1, text: 'We need to, um, add a map to the contact page.' },
  ]);
});

test('drops what is taken back much later, with both quotes', async () => {
  const [asked, withdrawn] = ['We should add a weather widget.', 'Forget the weather widget.'];
  const lines = [`Ana: ${asked}`, 'Bo: Yes.', ...Array(300).fill('Bo: The train was late.'), `Ana: ${withdrawn}`];
  const { findings } = await extractBuiltIn(transcriptOf(lines));
  expect(findings.map(({ status }) => status)).toEqual(['dropped']);
  expect(findings[0].quotes.map(({ text }) => text)).toEqual([asked, 'Yes.', withdrawn]);
});

test('takes "No, I agree" for agreement', async () => {
  expect(await listed('Ana: Could we add a map?', 'Bo: No, I agree.')).toEqual(['agreed: Add a map.']);
});

test('finds nothing in a meeting that holds only small talk and errands', async () => {
  const lines = ["Ana: Let's get started.", 'Bo: We need to talk to Legal.', 'Ana: We should grab lunch.'];
  expect(await extractBuiltIn(transcriptOf(lines))).toEqual({
    findings: [],
    summary: '',
  });
});

test('quotes only words that were said, whatever the order of the talk', async () => {
  const said = ['clinic-booking', 'invoicing-chat', 'library-committee', 'warehouse-recognised'].flatMap(meeting);
  const line = fc.oneof(
    fc.constantFrom(...said),
    fc.string({ unit: 'grapheme' }).map((text) => `Ana: we need ${text}`),
  );
  const property = fc.asyncProperty(
    fc.array(line, { maxLength: 40, size: 'max' }),
    fc.boolean(),
    async (lines, timed) => {
      const transcript = transcriptOf(lines, { timed });
      const { findings } = await extractBuiltIn(transcript);
      for (const { text, turn, speaker, start } of findings.flatMap(({ quotes }) => quotes)) {
        const onwards = transcript.turns.slice(turn).map((cue) => cue.text.trim());
        expect(onwards.join(' ')).toContain(text);
        expect(transcript.turns[turn]).toMatchObject({ speaker, start });
      }
    },
  );
  await fc.assert(property, { seed: 1 });
});

test('follows a chain of pronouns back to the matter that was raised', async () => {
  const lines = [
    'Ana: The other thing from support is billing history.',
    'Ana: It only shows on desktop.',
    'Bo: That has to be available on phones.',
  ];
  expect(await listed(...lines)).toEqual(['agreed: The billing history has to be available on phones.']);
});

test('takes spelled-out wording after "then" as decided, and a pause as no requirement', async () => {
  const turns = [
    { speaker: 'Ann', start: null, text: 'People dislike the button that says "Proceed" on the cart page.' },
    { speaker: 'Raj', start: null, text: 'Then we change it to "Go to checkout". Let\'s take ten minutes and try it.' },
  ];
  const { findings } = await extractBuiltIn({ title: null, date: null, participants: ['Ann', 'Raj'], turns });
  expect(findings.map(({ text }) => text)).toEqual([expect.stringMatching(/"Proceed" button.*"Go to checkout"/)]);
});

test('reads a giant turn to its end', async () => {
  const line = `Ana: We need to add a constructor page. ${'a'.repeat(600_000)}. Let's remove the __proto__ banner.`;
  expect(await listed(line)).toEqual(['agreed: Add a constructor page.', 'agreed: Remove the __proto__ banner.']);
});
