// The scenario's text, with line numbers, colours and the place of an error.
import { byId, element } from './dom.js';

const MOST_COLOURED_LINES = 2000;
const area = byId('scenario');
let fault = null;

function coloured(text) {
  return text.split(/((?<=^|\s)#.*|(?<![\w-])[\w-]+(?=:(?:\s|$)))/).map((part, index) =>
    index % 2 ? element('span', { className: part.startsWith('#') ? 'comment' : 'key' }, part) : part);
}

function faultyLine(text, column) {
  const start = [...text].slice(0, Math.max(0, column - 1)).join('').length;
  const culprit = text.slice(start).match(/^[^,:}\]#]*[^\s,:}\]#]/)?.[0] ?? text.slice(start);
  const after = text.slice(start + culprit.length);
  return element('div', { className: 'faulty' }, ...coloured(text.slice(0, start)), element('mark', {}, culprit), ...coloured(after));
}

function paint() {
  const lines = area.value.split('\n');
  const painted = document.createDocumentFragment();
  lines.forEach((text, index) => painted.append(fault && index + 1 === Math.min(fault.line, lines.length)
    ? faultyLine(text, fault.column)
    : element('div', {}, ...(index < MOST_COLOURED_LINES ? coloured(text) : [text]))));
  byId('lines').replaceChildren(painted);
}

export const text = () => area.value;

export function setText(value) {
  area.value = value;
  paint();
}

/** Marks a line and column, or nothing. */
export function mark(place) {
  fault = place;
  area.setAttribute('aria-invalid', String(Boolean(place)));
  paint();
}

export function onEdit(listener) {
  area.addEventListener('input', () => {
    paint();
    listener();
  });
}
