// The answer on the right, which is the content of a report.
import { byId } from './dom.js';

const panel = byId('results');
let shown = null;
let release = () => {};

export function show(view) {
  const { scrollTop } = panel;
  const wasOpen = Boolean(panel.querySelector('details[open]'));
  release();
  // The server has escaped all that came from the scenario.
  panel.innerHTML = view.html;
  panel.querySelectorAll('details').forEach((details) => { details.open = wasOpen; });
  release = statmuxCharts.draw(panel);
  panel.scrollTop = scrollTop;
  byId('glance').textContent = panel.querySelector('.answer p')?.textContent ?? '';
  shown = view;
  byId('save-report').disabled = false;
}

/** Takes away the answer of a scenario that another has replaced. */
export function clear() {
  release();
  release = () => {};
  panel.replaceChildren();
  byId('glance').textContent = '';
  byId('save-report').disabled = true;
}

/** Dims the answer while it is not that of the scenario on the left. */
export function setStale(isStale) {
  panel.classList.toggle('stale', isStale);
}

/** Saves what is shown, without running it again. */
export async function saveReport() {
  const { name, html } = shown;
  const blank = await (await fetch('blank-report.html')).text();
  const report = new DOMParser().parseFromString(blank, 'text/html');
  report.title = name;
  report.querySelector('main').innerHTML = html;
  const file = new Blob(['<!doctype html>\n', report.documentElement.outerHTML], { type: 'text/html' });
  statmuxCharts.save(`${statmuxCharts.fileName(name)}.html`, file);
}
