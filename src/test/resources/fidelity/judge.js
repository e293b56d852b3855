// Compares pages with their decorated forms. Fetches triples (page, decorated, layout) and returns,
// for each, the first difference in the page's content and the first in the layout around it.
const [done] = arguments;
const SLOT = '.slipcover-slot';

// DOMParser is quick, but it reads noscript as if scripts were off and ties controls only to forms
// around them. A frame does as visitors' browsers do, while the policy of the page that holds it
// keeps anything from running or loading.
async function parse(html, inFrame) {
  if (!inFrame) return new DOMParser().parseFromString(html, 'text/html');
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.hidden = true;
  const parsed = frame.contentDocument;
  parsed.open();
  parsed.write(html);
  parsed.close();
  while (parsed.readyState === 'loading') await new Promise(resume => setTimeout(resume));
  return parsed;
}

const attributes = element =>
  [...element.attributes].map(a => `${a.namespaceURI ?? ''} ${a.name}=${JSON.stringify(a.value)}`).sort().join('');

// One line a node. A control's line says which of the root's forms it submits with.
function describe(root, nodes, opaque) {
  const forms = [...root.querySelectorAll('form')].filter(form => !opaque?.contains(form));
  const lines = [];
  // A form's controls can hide its properties, so these go to the prototype.
  const children = Object.getOwnPropertyDescriptor(Node.prototype, 'childNodes').get;
  (function visit(siblings, depth) {
    let text = '';
    const flush = () => { if (text) lines.push(`${depth} ${JSON.stringify(text)}`); text = ''; };
    for (const node of siblings) {
      if (node.nodeType === Node.TEXT_NODE) { text += node.data; continue; }
      flush();
      if (node.nodeType !== Node.ELEMENT_NODE) {
        lines.push(`${depth} ${node.nodeName} ${JSON.stringify(node.data)}`);
        continue;
      }
      const owner = node.form && node.localName !== 'form' ? ` in form ${forms.indexOf(node.form)}` : '';
      lines.push(`${depth} <${node.namespaceURI.split('/').pop()}:${node.localName}${attributes(node)}>${owner}`);
      if (node !== opaque) visit(children.call(node.localName === 'template' && node.content || node), depth + 1);
    }
    flush();
  })(nodes, 0);
  return lines;
}

function difference(expected, actual) {
  for (let i = 0; i < Math.max(expected.length, actual.length); i++) {
    if (expected[i] !== actual[i]) {
      return `expected ${expected[i]?.slice(0, 200)} but was ${actual[i]?.slice(0, 200)}`;
    }
  }
  return '';
}

// The merge has its own rules for the title and the charset.
function content(doc, body) {
  const head = [...doc.head.children].filter(e => !e.matches('meta[charset], meta[http-equiv="content-type" i]'));
  const title = head.find(e => e.localName === 'title');
  return [
    ...describe(body, body.childNodes),
    ...describe(doc.head, head.filter(e => e !== title)),
    'html' + attributes(doc.documentElement), 'body' + attributes(doc.body), 'title ' + doc.title];
}

const frameOf = doc => describe(doc.body, doc.body.childNodes, doc.querySelector(SLOT));

// A form that was closed by anything but its own end tag is empty, or the last in its parent.
const mayOwnControlsOutside = form => !form.firstChild || !form.nextSibling;

async function judge(page, decorated, layout) {
  const quick = await parse(page, false);
  const inFrame = /<noscript/i.test(page) || [...quick.forms].some(mayOwnControlsOutside);
  const alone = inFrame ? await parse(page, true) : quick;
  if (alone.body.localName === 'frameset') {
    return [decorated === page ? '' : 'a frameset was changed', ''];
  }
  const merged = await parse(decorated, inFrame);
  const slot = merged.querySelector(SLOT);
  if (!slot) return ['', 'the slot is missing'];
  const empty = await parse(layout, false);
  empty.querySelector(SLOT).removeAttribute('data-slot');
  return [
    difference(content(alone, alone.body), content(merged, slot)),
    difference(frameOf(empty), frameOf(merged))];
}

(async () => {
  const verdicts = [];
  const fields = (await (await fetch('/trials')).text()).split('\0next field\0');
  for (let i = 0; i + 2 < fields.length; i += 3) {
    verdicts.push(await judge(...fields.slice(i, i + 3)).catch(error => ['', String(error.stack)]));
    document.body.replaceChildren();
  }
  done(JSON.stringify(verdicts));
})();
