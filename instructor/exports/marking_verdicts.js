// What a marker has decided, and where it is kept. marking_page.cpp writes the data, and
// written/marker_files.cpp reads the file that is saved.
'use strict';

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const mergedVerdicts = JSON.parse(byId('verdicts').textContent);

// ---- The browser's storage

/** Keeps each value under a key of its own, so that two tabs do not undo each other's work. */
class Shelf {
  constructor(prefix) {
    this.prefix = prefix;
    this.unstored = new Map();
  }

  get(key) {
    if (this.unstored.has(key)) return this.unstored.get(key);
    try {
      return JSON.parse(localStorage.getItem(this.prefix + key));
    } catch {
      return null;
    }
  }

  set(key, value) {
    try {
      localStorage.setItem(this.prefix + key, JSON.stringify(value));
      this.unstored.delete(key);
    } catch {
      this.unstored.set(key, value);
    }
  }
}

const shelf = new Shelf(`krylab/${data.exercise}/`);
const place = {
  marker: '',
  question: 0,
  work: '',
  part: 1,
  parts: 1,
  ...shelf.get('place')
};

// ---- Verdicts. A cell is one work's answer to one question.

const mergedByCell = new Map();
for (const verdict of mergedVerdicts) {
  const key = JSON.stringify([verdict.work, verdict.question]);
  mergedByCell.set(key, [...mergedByCell.get(key) ?? [], verdict]);
}

class Cell {
  constructor(work, index) {
    this.work = work;
    this.question = data.questions[index];
    this.answer = work.answers[index];
    this.merged = mergedByCell.get(JSON.stringify([work.id, this.question.number])) ?? [];
    this.key = JSON.stringify([place.marker, work.id, this.question.number]);
  }

  /** This marker's verdict in this browser, with whether it is in a file yet. */
  get own() { return shelf.get(this.key); }

  /** All that no other replaces, whichever text they are about. */
  get standing() {
    const own = this.own?.verdict;
    const all = own ? [...this.merged.filter((other) => other.id !== own.id), own] : this.merged;
    return all.filter((verdict) => !all.some((other) => other.replaces.includes(verdict.id)));
  }

  get current() { return this.standing.filter((verdict) => verdict.basis === this.answer.basis); }

  marksOf(ticks) {
    const sum = ticks.reduce((total, k) => total + (this.question.rubric[k]?.marks ?? 0), 0);
    return Math.round(100 * sum) / 100;
  }

  get isDisputed() {
    const marked = this.current.filter((verdict) => verdict.ticks);
    return new Set(marked.map((verdict) => this.marksOf(verdict.ticks))).size > 1;
  }

  /** Null while it is unmarked or disputed. */
  get ticks() {
    return this.isDisputed ? null :
                             this.current.findLast((verdict) => verdict.ticks)?.ticks ?? null;
  }

  /** This marker's, whichever browser it comes from. */
  get mine() { return this.current.findLast((verdict) => verdict.marker === place.marker); }

  get comment() { return this.mine?.comment ?? ''; }

  /** Replaces every mark that this marker can see, with its comment. Others' mere comments stay. */
  mark(ticks) {
    this.decide(ticks, this.comment, (verdict) => verdict.ticks || verdict.marker === place.marker);
  }

  /** Leaves other markers' marks alone, and does not make them this marker's. */
  say(comment) {
    this.decide(this.mine?.ticks ?? null, comment, (verdict) => verdict.marker === place.marker);
  }

  /** A verdict that is in a file never changes, so a later one gets a new id and replaces it. */
  decide(ticks, comment, isReplaced) {
    const own = this.own;
    const id = own && !own.isSaved ? own.verdict.id :
                                     crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
    const earlier = [...this.standing.filter(isReplaced), ...own ? [own.verdict] : []];
    const seen = new Set(earlier.flatMap((verdict) => [verdict.id, ...verdict.replaces]));
    seen.delete(id);
    const verdict = {
      id,
      replaces: [...seen],
      marker: place.marker,
      work: this.work.id,
      question: this.question.number,
      basis: this.answer.basis,
      ticks,
      comment
    };
    shelf.set(this.key, {verdict, isSaved: false});
  }
}

/** The works in this marker's part. It goes by their ids, so that late work moves nobody. */
function share() {
  const sumOf = (id) => [...id].reduce((sum, letter) => sum + letter.codePointAt(0), 0);
  const works = data.works.filter((work) => sumOf(work.id) % place.parts === place.part - 1);
  return works.length > 0 ? works : data.works;
}

const cellsOf = (index, works = share()) => works.map((work) => new Cell(work, index));
const allCells = () => data.questions.flatMap((_, index) => cellsOf(index, data.works));
const unsaved = () => allCells().filter((cell) => cell.own?.isSaved === false).length;
const cellShown = () => new Cell(share().find((work) => work.id === place.work), place.question);

function save() {
  const cells = allCells().filter((cell) => cell.own);
  if (cells.length === 0) return;
  const file = {
    format: 'krylab-marker',
    version: 1,
    exercise: data.exercise,
    verdicts: cells.map((cell) => cell.own.verdict)
  };
  const link = document.createElement('a');
  link.href =
      URL.createObjectURL(new Blob([JSON.stringify(file) + '\n'], {type: 'application/json'}));
  link.download = `${data.exercise}-marks-${place.marker.replace(/[^\p{L}\p{N}]+/gu, '-')}.json`;
  link.click();
  for (const cell of cells) shelf.set(cell.key, {...cell.own, isSaved: true});
}
