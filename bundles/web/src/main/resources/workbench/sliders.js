// Sliders that rewrite numbers in the scenario's text, so that the text is always what was answered.
import { byId, element } from './dom.js';
import * as editor from './editor.js';

const panel = byId('sliders');
let knobs = [];

const tidy = (number) => Number(number.toPrecision(10));

function range(path, value) {
  if (path === 'link.load') return { min: 0.01, max: Math.max(0.99, value), step: 0.01 };
  if (path.endsWith('.count')) return { min: 0, max: Math.max(10, 2 * value), step: 1 };
  const step = tidy(10 ** Math.floor(Math.log10((value || 10) / 50)));
  if (path === 'link.buffer') return { min: 0, max: tidy(4 * (value || 25)), step };
  return { min: tidy(step * Math.floor(value / 2 / step)), max: tidy(2 * value), step };
}

function rewrite(path, number) {
  const knob = knobs.find((candidate) => candidate.path === path);
  const { start, end } = knob;
  const growth = number.length - (end - start);
  editor.setText(editor.text().slice(0, start) + number + editor.text().slice(end));
  for (const other of knobs) {
    if (other.start > start) other.start += growth;
    if (other.end >= end) other.end += growth;
  }
  return `${number} ${knob.unit}`;
}

function slider(knob, onMove) {
  const number = editor.text().slice(knob.start, knob.end);
  const name = knob.path.replace(/^(link|sources)\./, '').replace(/\.count$/, ' count');
  const input = element('input', { type: 'range', ...range(knob.path, Number(number)), value: number, name: knob.path, ariaLabel: name });
  const output = element('output', {}, `${number} ${knob.unit}`);
  input.oninput = () => {
    output.textContent = rewrite(knob.path, input.value);
    onMove();
  };
  return element('label', {}, name, input, output);
}

/** Disables the sliders that would have no effect. */
export function hold(isSettled) {
  panel.querySelectorAll('input').forEach((input) => { input.disabled = isSettled(input.name); });
}

/** Typing moves the numbers, so the sliders wait until the server has found them again. */
export function suspend() {
  panel.inert = true;
}

export function clear() {
  suspend();
  panel.replaceChildren();
}

/** Shows sliders for the numbers found in the text as it is now. Those that are in step with it are left alone. */
export function show(found, onMove) {
  if (!panel.inert) return;
  knobs = found;
  panel.replaceChildren(...knobs.map((knob) => slider(knob, onMove)));
  panel.inert = false;
}
