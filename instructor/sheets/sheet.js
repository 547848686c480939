// Typesets a sheet's formulas and commands, and gives its headings the names that links use.
'use strict';

function part(className, ...children) {
  const span = Object.assign(document.createElement('span'), {className});
  span.append(...children);
  return span;
}

const macros = {};  // those that a formula defines hold for the rest of the page

function typeset(tex, displayMode) {
  const span = part('');
  katex.render(tex, span, {displayMode, macros, globalGroup: true, trust: false, strict: 'ignore'});
  return span;
}

/** A narrow screen breaks a display where it has \qquad, unless that is inside something. */
function piecesOf(tex) {
  try {
    return tex.split('\\qquad').map(piece => typeset(piece, true));
  } catch {
    return [typeset(tex, true)];
  }
}

/** KaTeX would set the number over a formula that is as wide as the screen. Rows keep theirs. */
function display(tex) {
  const tags = [...tex.matchAll(/\\tag\{([^{}\\$]*)\}/g)];
  const hasRows = /\\begin\{(align|alignat|equation|gather)\*?\}/.test(tex);
  if (tags.length !== 1 || hasRows) return [part('pieces', ...piecesOf(tex))];
  const number = part('equation-number', `(${tags[0][1]})`);
  number.style.counterSet = `katexEqnNo ${tags[0][1]}`;  // automatic numbers go on from there
  return [part('pieces', ...piecesOf(tex.replace(tags[0][0], ''))), number];
}

/** Keeps a full stop or a comma on the line of the formula before it. */
function attachPunctuation(span) {
  const next = span.nextSibling;
  const marks = next?.nodeType === Node.TEXT_NODE && /^[.,;:?!)]+/.exec(next.data);
  const last = span.querySelector('.katex-html > .base:last-child');
  if (!marks || !last) return;
  last.append(part('punctuation', marks[0]));
  next.data = next.data.slice(marks[0].length);
}

for (const span of document.querySelectorAll('.tex')) {
  const tex = span.textContent;
  try {
    const isDisplay = span.classList.contains('display');
    span.replaceChildren(...isDisplay ? display(tex) : [typeset(tex, false)]);
    if (!isDisplay) attachPunctuation(span);
    if (!isDisplay && tex.length < 24) span.classList.add('whole');
  } catch (error) {
    // The program that prints the page looks for this element.
    const fault = part('fault', tex);
    fault.dataset.cause = encodeURIComponent(
        `$${tex}$: ${error.message.replace(/^KaTeX parse error: | at position.*/gs, '')}`);
    span.replaceChildren(fault);
  }
}

for (const heading of document.querySelectorAll('h2, h3'))
  heading.id =
      heading.textContent.toLowerCase().replace(/[^\p{L}\p{N} -]/gu, '').replaceAll(' ', '-');

// A line may break between the words of a command, but not at the hyphens of a flag.
const unbroken = word => word.trim() ? part(word.length < 32 ? 'whole' : 'long-word', word) : word;
for (const code of document.querySelectorAll('code'))
  code.replaceChildren(...code.textContent.split(/(\s+)/).map(unbroken));

// On paper, one thing that is too wide would shrink all the pages. So it shrinks alone.
addEventListener('beforeprint', () => {
  const lineInEms = 42;  // leaves room for an equation's number
  for (const block of document.querySelectorAll('table, .pieces')) {
    block.style.cssText = 'flex: none; width: min-content; max-width: none';
    const ems = block.offsetWidth / parseFloat(getComputedStyle(document.body).fontSize);
    block.style.cssText = `--fit: ${Math.min(1, lineInEms / ems)}`;
  }
});

document.documentElement.style.setProperty('--title', JSON.stringify(document.title));
