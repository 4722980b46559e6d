// Keeps one run in flight. What is asked meanwhile waits, and only the latest of it is sent.
import { byId } from './dom.js';
import { call } from './server.js';

// A run that ends sooner is shown even if it is out of date, so that the plots move with a slider.
const QUICK_MILLISECONDS = 400;

let flight = null;
let next = null;

async function look(run) {
  byId('status').textContent = run.stopping ? 'Stopping…' : 'Running…';
  byId('cancel').hidden = byId('progress').hidden = false;
  const { progress } = await call(next || run.stopping ? 'DELETE' : 'GET', `runs/${run.name}`);
  if (flight === run && progress > 0) byId('progress').value = progress;
}

async function fly() {
  const { command, options, text, onAnswer } = next;
  const run = { name: crypto.getRandomValues(new BigUint64Array(1))[0].toString(36), stopping: false };
  [flight, next] = [run, null];
  const started = performance.now();
  const timer = setInterval(() => look(run), QUICK_MILLISECONDS);
  const query = new URLSearchParams([...options, ['format', 'view'], ['run', run.name]]);
  const answer = await call('POST', `${command}?${query}`, { body: text });
  clearInterval(timer);
  flight = null;
  byId('cancel').hidden = byId('progress').hidden = true;
  byId('progress').removeAttribute('value');
  const seconds = (performance.now() - started) / 1000;
  byId('status').textContent = answer.error ? '' : answer.stopped ? 'Stopped' : `${seconds.toFixed(2)} s`;
  const isSuperseded = Boolean(next);
  if (next) fly();
  if (!isSuperseded || !(answer.stopped || answer.error)) onAnswer(answer);
}

export function submit(request) {
  next = request;
  if (!flight) fly();
}

export function cancel() {
  next = null;
  if (!flight) return;
  flight.stopping = true;
  call('DELETE', `runs/${flight.name}`, { keepalive: true });
}
