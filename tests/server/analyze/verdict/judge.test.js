import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCodebase } from '../../../../server/analyze/codebase.ts';
import { openSearchIndex } from '../../../../server/analyze/search-index.ts';
import { judge } from '../../../../server/analyze/verdict/judge.ts';
import { commitFiles, tempFolder, tempRepo } from '../../../support/folders.js';

const SITES = {
  'a site with a page that cannot be searched': {
    files: {
      'index.html': '<!doctype html><h1>New name</h1><p>Sorry, no free returns.</p>',
      'old.html': Buffer.from('\uFEFF<!doctype html><h1>Former title</h1>', 'utf16le'),
    },
    cases: [
      ['unsure', 'Change "Former title" to "New name".'],
      ['met', 'Show "New name".'],
      ['unsure', 'Show "free returns".'],
    ],
  },
  'a plain site with no doctype': {
    files: { 'index.html': '<h1>Fresh ideas</h1>\n<a href="/n">Join our newsletter</a><p>Sign-up</p>' },
    cases: [
      ['met', 'Show "Fresh ideas" on the home page.'],
      ['met', 'Remove "Winter sale".'],
      ['missing', 'Show "Winter sale".'],
      ['unsure', 'Remove "Join the newsletter".'],
      ['unsure', 'Remove "Sign up".'],
      ['unsure', 'Change "Signup" to "Fresh ideas".'],
    ],
  },
  'a page that fetches its text': {
    files: {
      'index.html': '<!doctype html><h1>Shop</h1><p id="offer"></p><script src="app.js"></script>',
      'app.js': "offer.textContent = await (await fetch('/offer')).text();",
    },
    cases: [
      ['unsure', 'Show "Winter sale".'],
      ['unsure', 'Remove "Winter sale".'],
    ],
  },
  'a site whose wording has a history': {
    before: {
      'index.html': '<!doctype html><h1>Tea &amp; <em>cake</em></h1>\n<button>Save</button>\n<footer>Help</footer>',
      'terms.html': '<!doctype html><p>Small print</p>',
    },
    files: {
      'index.html': '<!doctype html><h1>Coffee</h1>\n<button>Save</button>\n<footer>Help</footer>',
      'terms.html': '<!doctype html><p>Conditions</p>',
    },
    cases: [
      ['met', 'Change "Tea & cake" to "Coffee".'],
      ['unsure', 'Change "Lemonade" to "Coffee".'],
      ['unsure', 'Change "Small print" to "Coffee".'],
      ['unsure', 'Change "Tea & cake" to "Help".'],
      ['met', 'Change "Support" to "Help" in the footer.'],
      ['met', 'Rename the "Store" button to "Save".'],
      ['unsure', 'Change the checkout button from "Store" to "Save".'],
    ],
  },
  'a translated React app': {
    before: {
      'src/locales/en.json': JSON.stringify({ cart: { pay: 'Checkout' } }),
      'src/App.jsx': 'export default () => <h1>Old slogan</h1>;',
    },
    files: {
      'src/locales/en.json': JSON.stringify({
        cart: { pay: 'Pay now', old: 'Checkout', gift: 'Gift wrap' },
        state: { late: 'Running late' },
      }),
      'src/locales/de.json': JSON.stringify({ cart: { pay: 'Checkout' } }),
      'src/App.jsx': `import Cart from './Cart';
        const UNUSED = 'Old slogan';
        export default () => <main><Cart /><h1>New slogan</h1>{false && <p>Beta offer</p>}<p>Basket</p></main>;`,
      'src/Cart.jsx': `// t('cart.gift')
        export default ({ s }) => { console.log('Cart', 'Order sent');
          return <div><Button>{t('cart.pay')}</Button><p>{t(\`state.\${s}\`)}</p><p>Trolley</p></div>; };`,
      'src/Promo.jsx': 'export default () => <button>Claim prize</button>;',
    },
    cases: [
      ['met', 'Add a "Pay now" button.'],
      ['met', 'Change "Checkout" to "Pay now".'],
      ['met', 'Change "Old slogan" to "New slogan".'],
      ['missing', 'Change "Pay now" to "Pay now securely".'],
      ['partial', 'Change "Trolley" to "Basket".'],
      ['unsure', 'Show "Gift wrap".'],
      ['unsure', 'Change "Running late" to "Basket".'],
      ['unsure', 'Add a "Claim prize" button.'],
      ['unsure', 'Show "Beta offer".'],
      ['unsure', 'Change "Order sent" to "Done".'],
    ],
  },
  'an app with dead code, documentation and mocks': {
    files: {
      'src/App.jsx': `// import Promo from './Promo';
export default () => <main>{/* <Promo /> */}<button>Save</button></main>;
function Retired() { return <p>Spring deal</p>; }`,
      'src/Promo.jsx': 'export default () => <button>Claim prize</button>;',
      'src/mocks/handlers.js': 'export const labels = ["Order placed"];',
      'docs/index.html': '<!doctype html><button>Export CSV</button>',
    },
    cases: [
      ['met', 'Show "Save".'],
      ['unsure', 'Show "Claim prize".'],
      ['unsure', 'Show "Spring deal".'],
      ['unsure', 'Show "Export CSV".'],
      ['unsure', 'Change "Export CSV" to "Save".'],
      ['unsure', 'Change "Thank you" to "Order placed".'],
    ],
  },
  'a site published from docs/': {
    files: {
      'docs/index.html': '<!doctype html><h1>Shop</h1><template><p>Spring deal</p></template>',
      'docs/app.js': 'heading.textContent = "Good " + "morning";',
    },
    cases: [
      ['met', 'Show "Shop".'],
      ['unsure', 'Show "Spring deal".'],
      ['unsure', 'Show "Good morning".'],
    ],
  },
  'a site that links to a page named like a test': {
    files: {
      'index.html': '<!doctype html><a href="specs/">Details</a>',
      'specs/index.html': '<!doctype html><p>Battery life</p>',
    },
    cases: [
      ['unsure', 'Show "Battery life".'],
      ['unsure', 'Remove "Battery life".'],
    ],
  },
  'a Vue app': {
    files: {
      'src/App.vue':
        '<template><v-btn>{{ $t("save") }}</v-btn><p v-if="false">Beta offer</p><!-- <p>Old offer</p> --></template>',
      'src/i18n/en.json': '{"save": "Save draft"}',
    },
    cases: [
      ['met', 'Add a "Save draft" button.'],
      ['unsure', 'Show "Beta offer".'],
      ['unsure', 'Show "Old offer".'],
    ],
  },
  'a Django app': {
    files: {
      'app/templates/login.html':
        '{% extends "base.html" %}{% block body %}<h1>Log in</h1>{% if sso %}<button>{% trans "Use SSO" %}</button>{% endif %}{% endblock %}',
      'app/views.py': `def save(request):
    """Saves a draft"""
    logger.info("Draft stored")  # "Draft kept"
    messages.success(request, "Profile updated")`,
    },
    cases: [
      ['met', 'The login page has a "Use SSO" button.'],
      ['missing', 'The heading on the login page should say "Welcome".'],
      ['missing', 'Change "Profile updated" to "Saved".'],
      ['unsure', 'Change "Draft stored" to "Profile updated".'],
      ['unsure', 'Show "Draft kept".'],
      ['unsure', 'Show "Saves a draft".'],
    ],
  },
  'a page built by script': {
    files: {
      'js/landing-screen.js': "el('button', { class: 'big' }, icon('play'), 'Start tour');",
      'js/menu.js': 'render(html`<nav><a href="${url}">Archive</a></nav>`);',
    },
    cases: [
      ['met', 'The landing screen has a "Start tour" button.'],
      ['met', 'The navigation should have an "Archive" link.'],
    ],
  },
};

describe.each(Object.entries(SITES))('on %s', (_, { before, files, cases }) => {
  let codebase, index;
  beforeAll(async () => {
    const [root, { signal }] = [tempRepo(before ?? files), new AbortController()];
    if (before) commitFiles(root, files);
    codebase = await openCodebase({ root, prefix: '' }, 'HEAD', signal);
    index = await openSearchIndex({ codebase, root, folder: tempFolder(), signal, onProgress() {} });
  });
  afterAll(() => index.close());

  test.each(cases)('says %s of: %s', async (verdict, text) => {
    expect(await judge(text, codebase, index)).toMatchObject({ verdict });
  });
});
