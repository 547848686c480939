// What the marking page shows, and what its keys do. It runs after marking_verdicts.js.

// The demo has the page in a frame. There it asks for no name, and leaves no place behind.
const isInDemo = window !== top;
if (isInDemo) place.marker = 'demo';

let showsTyped = false;

// ---- Showing

function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/**
 * Macros and huge arrays could keep KaTeX busy for ever, so such formulas show as they are typed.
 */
const endless =
    /\\([egx]?def|(future)?let|(re|provide)?(new)?command)(?![a-zA-Z])|at\*?\}\s*\{(?!\d\})/;

function fill(box, html) {
  box.innerHTML = html;
  for (const picture of box.querySelectorAll('img'))
    picture.src = data.figures[picture.dataset.figure];
  for (const span of box.querySelectorAll('.tex')) {
    const tex = span.textContent;
    const displayMode = span.classList.contains('display');
    try {
      if (endless.test(tex)) throw new Error('It defines a macro.');
      const modern = tex.replace(/\\label\{[^}]*\}/g, '').replaceAll('{eqnarray', '{align');
      katex.render(
          modern, span, {displayMode, trust: false, strict: 'ignore', maxSize: 10, maxExpand: 500});
    } catch (error) {
      span.replaceChildren(make('code', {title: error.message}, `$${tex}$`));
    }
  }
  return box;
}

function showQuestion() {
  const question = data.questions[place.question];
  fill(byId('question'), question.html).firstElementChild?.prepend(`${question.number}. `);
  fill(byId('model'), question.model || '<p class="quiet">This exercise has none.</p>');
  byId('rubric').replaceChildren(...question.rubric.map(
      (item, k) => make(
          'button', {onclick: () => act(() => toggle(k))}, make('kbd', {}, k + 1),
          fill(make('div', {}), item.html), make('b', {}, `+${item.marks}`))));
}

function showAnswer(cell) {
  const box = byId('answer');
  if (showsTyped) {
    box.replaceChildren(make('pre', {}, cell.work.typed));
  } else {
    fill(box, cell.answer.html);
  }
  box.scrollTop = 0;
}

function remarksOn(cell) {
  const {written, documents, typed} = cell.work;
  const remarks = [
    written && `The column 'written' has ${written}, which counts in place of these marks.`,
    cell.answer.is_whole_file && typed &&
        `No answer was found under the number ${cell.question.number}, so this is the whole file.`,
    documents.length > 0 && `Also in the download: ${documents.join(', ')}.`,
  ];
  for (const verdict of cell.standing) {
    const said =
        [verdict.ticks && cell.marksOf(verdict.ticks), verdict.comment && `“${verdict.comment}”`]
            .filter((part) => part || part === 0)
            .join(', ');
    if (said === '') continue;
    if (verdict.basis !== cell.answer.basis) {
      remarks.push(`The answer or the rubric has changed since ${verdict.marker} gave ${said}.`);
    } else if (cell.isDisputed || verdict.marker !== place.marker) {
      remarks.push(`${verdict.marker} gives ${said}.`);
    }
  }
  if (cell.isDisputed) remarks.push('The markers disagree.');
  if (cell.current.some((verdict) => verdict.ticks && verdict.marker !== place.marker)) {
    remarks.push('A mark that you give now replaces the others, and their comments.');
  }
  return remarks.filter(Boolean);
}

/** This marker's most frequent comments on the question, to use again. */
function phrases() {
  const counts = new Map();
  for (const cell of cellsOf(place.question, data.works)) {
    const comment = cell.work.id === place.work ? '' : cell.own?.verdict.comment.trim();
    if (comment) counts.set(comment, (counts.get(comment) ?? 0) + 1);
  }
  return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, 5);
}

function showMarks(cell) {
  const ticks = cell.ticks;
  const most = cell.marksOf(cell.question.rubric.map((_, k) => k));
  [...byId('rubric').children].forEach(
      (button, k) => button.ariaPressed = Boolean(ticks?.includes(k)));
  byId('state').textContent = ticks ? `${cell.marksOf(ticks)} / ${most}` :
      cell.isDisputed ? 'disputed' :
                        'not marked';
  byId('state').className = ticks ? 'good' : 'bad';
  const remarks = remarksOn(cell);
  byId('others').replaceChildren(
      ...remarks.length ? [make('p', {className: 'note'}, remarks.join(' '))] : []);
  byId('comment').value = cell.comment;
  byId('comment').disabled = cell.isDisputed;  // a comment alone must not end a dispute
  byId('phrases').replaceChildren(...phrases().map(
      (phrase, k) => make(
          'button', {onclick: () => act(() => usePhrase(k)), title: phrase},
          make('kbd', {}, `⇧${k + 1}`), ' ', phrase)));
}

function showProgress() {
  let left = 0;
  byId('questions').replaceChildren(...data.questions.map((question, index) => {
    const cells = cellsOf(index);
    const done = cells.filter((cell) => cell.ticks).length;
    left += cells.length - done;
    return make(
        'button', {
          className: index === place.question ? 'chosen' : '',
          onclick: () => act(() => place.question = index)
        },
        `Q${question.number}: ${done}/${cells.length}`);
  }));
  byId('works').replaceChildren(
      ...cellsOf(place.question)
          .map(
              (cell) => make(
                  'option', {value: cell.work.id, selected: cell.work.id === place.work},
                  `${cell.ticks ? '✓' : '·'} ${cell.work.name}`)));
  const count = unsaved();
  byId('save').textContent = count > 0 ? `Save ${count} new to a file` : 'Save to a file';
  byId('save').className = count > 0 ? 'urgent' : '';
  const warnings = [
    shelf.unstored.size > 0 &&
        'This browser cannot keep your marks. Save them to a file before you leave.',
    !window.katex &&
        'Formulas show as they are typed, because KaTeX was not installed when this page was written.',
    left === 0 && count > 0 &&
        'Everything in your part is marked. Press s, and hand the file to whoever runs krylab.',
  ].filter(Boolean);
  byId('warning').hidden = warnings.length === 0;
  byId('warning').textContent = warnings.join(' ');
}

let drawn = {};

/** Formulas and figures are drawn again only when the place has changed. */
function show() {
  byId('start').hidden = place.marker !== '';
  byId('desk').hidden = place.marker === '';
  if (place.marker === '') return byId('name').focus();
  const within = (value, least, most) =>
      Math.min(Math.max(Math.floor(value) || least, least), most);
  place.question = within(place.question, 0, data.questions.length - 1);
  byId('parts').value = place.parts = within(place.parts, 1, data.works.length);
  byId('part').value = place.part = within(place.part, 1, place.parts);
  if (!share().some((work) => work.id === place.work)) place.work = share()[0].id;
  if (!isInDemo) shelf.set('place', place);
  const cell = cellShown();
  if (drawn.question !== place.question) showQuestion();
  if (drawn.question !== place.question || drawn.work !== place.work ||
      drawn.showsTyped !== showsTyped)
    showAnswer(cell);
  drawn = {...place, showsTyped};
  byId('rename').textContent = place.marker;
  showMarks(cell);
  showProgress();
}

// ---- Acting

/** The keys work only while no field or button has the focus. */
function act(action) {
  action();
  document.activeElement.blur();
  show();
}

const undoSteps = [];

function mark(ticks) {
  const cell = cellShown();
  undoSteps.push({place: {...place}, ticks: cell.ticks, own: cell.own});
  cell.mark(ticks);
}

function undo() {
  const last = undoSteps.pop();
  if (last?.place.marker !== place.marker) return;
  Object.assign(place, last.place);
  const cell = cellShown();
  if (cell.own.isSaved) return cell.mark(last.ticks);
  // No file has the mark yet, so those that it has replaced can come back.
  const comment = cell.comment;
  shelf.set(cell.key, last.own);
  if (cell.comment !== comment) cell.say(comment);
}

function toggle(k) {
  const cell = cellShown();
  if (k >= cell.question.rubric.length) return;
  const ticks = cell.ticks ?? [];
  mark(ticks.includes(k) ? ticks.filter((other) => other !== k) : [...ticks, k].sort());
}

function usePhrase(k) {
  const cell = cellShown();
  const phrase = phrases()[k];
  if (!phrase || cell.isDisputed || cell.comment.includes(phrase)) return;
  cell.say(`${cell.comment} ${phrase}`.trim());
}

function step(by) {
  const works = share();
  place.work =
      (works[works.findIndex((work) => work.id === place.work) + by] ?? {id: place.work}).id;
  showsTyped = false;
}

/** Question by question, and round to the start for any that were passed over. */
function goToUnmarked() {
  const cells = data.questions.flatMap((_, index) => cellsOf(index));
  const here = cells.findIndex((cell) => cell.key === cellShown().key);
  const next = [...cells.slice(here + 1), ...cells.slice(0, here)].find((cell) => !cell.ticks);
  if (next)
    Object.assign(place, {question: data.questions.indexOf(next.question), work: next.work.id});
  showsTyped = false;
}

const actions = {
  a: () => mark(data.questions[place.question].rubric.map((_, k) => k)),
  0: () => mark([]),
  u: () => cellShown().ticks && mark(null),
  z: undo,
  enter: goToUnmarked,
  arrowleft: () => step(-1),
  arrowright: () => step(1),
  p: () => place.question -= 1,
  n: () => place.question += 1,
  t: () => showsTyped = !showsTyped,
  s: save,
};

/**
 * Digits go by the key's place, since some keyboards need Shift for them and others give a sign.
 */
function actionFor(event) {
  const key = event.key.toLowerCase();
  const digit = /^\d$/.test(key) ? key : /^Digit(\d)$/.exec(event.code)?.[1];
  if (digit === undefined || digit === '0') return actions[digit ?? key];
  return event.shiftKey && digit !== key ? () => usePhrase(digit - 1) : () => toggle(digit - 1);
}

document.addEventListener('keydown', (event) => {
  if (place.marker === '' || event.ctrlKey || event.metaKey || event.altKey || event.isComposing)
    return;
  if (event.target === byId('comment')) {
    if (event.key !== 'Escape' && (event.key !== 'Enter' || event.shiftKey)) return;
    event.preventDefault();
    return act(() => event.key === 'Enter' && cellShown().ticks && goToUnmarked());
  }
  if (event.target.matches('input, select') ||
      (event.key === 'Enter' && event.target !== document.body))
    return;
  if (event.key.toLowerCase() === 'c') {
    event.preventDefault();
    return byId('comment').focus();
  }
  const action = actionFor(event);
  if (!action || (event.repeat && !event.key.startsWith('Arrow'))) return;
  event.preventDefault();
  act(action);
});

byId('start').onsubmit = (event) => {
  event.preventDefault();
  const marker = byId('name').value.trim();
  shelf.set('names', [...new Set([...shelf.get('names') ?? [], marker])]);
  act(() => place.marker = marker);
};
byId('comment').oninput = () => {
  cellShown().say(byId('comment').value);
  showProgress();
};
byId('rename').onclick = () => act(() => place.marker = '');
byId('save').onclick = () => act(save);
byId('back').onclick = () => act(() => step(-1));
byId('forth').onclick = () => act(() => step(1));
byId('next').onclick = () => act(goToUnmarked);
byId('works').onchange = () => act(() => place.work = byId('works').value);
byId('parts').onchange = () => act(() => place.parts = Number(byId('parts').value));
byId('part').onchange = () => act(() => {
  place.part = Number(byId('part').value);
  place.parts = Math.max(place.parts, place.part);
});
byId('answer').onclick = (event) =>
    event.target.matches('img') && event.target.classList.toggle('large');
window.addEventListener('focus', show);  // another tab may have gone on
window.addEventListener(
    'beforeunload', (event) => shelf.unstored.size > 0 && unsaved() > 0 && event.preventDefault());

const names =
    new Set([...shelf.get('names') ?? [], ...mergedVerdicts.map((verdict) => verdict.marker)]);
byId('names').replaceChildren(...[...names].map((value) => make('option', {value})));
show();
