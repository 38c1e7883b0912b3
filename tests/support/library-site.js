// A small site, and a meeting about it, that are not the example.
export const SITE = {
  'index.html': `<!doctype html>
<html lang="en">
<title>Town library</title>
<nav>
  <a href="index.html">Start</a>
  <a href="events.html">Happenings</a>
</nav>
<main>
  <h1>Borrow something wonderful</h1>
  <button>Apply</button>
</main>
<footer><a href="events.html">Opening hours</a></footer>
</html>
`,
  'events.html': '<!doctype html><html lang="en"><title>Events</title><main><h1>This month</h1></main></html>\n',
};

export const MEETING = `Asha: Morning. Let's go through the library site.
Bo: Change the "Apply" button to "Get a card".
Asha: Agreed.
Bo: And rename the "Happenings" link to "Events".
Asha: Yes, good.
Asha: The main heading should say "Borrow something wonderful".
Bo: Agreed.
Bo: We need to add a "Donate" link to the footer.
Asha: Yes, let's do that.
Asha: The catalogue search must feel faster.
Bo: Agreed.
`;

/** The record whose requirement mentions `words`. */
export function about(records, words) {
  return records.find((record) => (record.requirement ?? record.text).includes(words));
}
