// Joins the parts of the workbench: any change asks the server again.
import { byId, element } from './dom.js';
import * as editor from './editor.js';
import * as help from './help.js';
import * as plugins from './plugins.js';
import * as question from './question.js';
import * as results from './results.js';
import * as runs from './runs.js';
import { call } from './server.js';
import * as sliders from './sliders.js';

const FIRST_EXAMPLE = 'voice-trunk.yaml';
const WHERE_FILES_ARE = 'The workbench reads files only under the folder that statmux serve was started in, or its --folder.';
const TYPING_MILLISECONDS = 350;

// The name of the scenario, and the subfolder that its files are in.
let origin = { file: 'scenario.yaml', base: '' };
let typing;
let asked = 0;

function showError(error) {
  const isInText = error?.source === 'scenario' && error.line > 0;
  editor.mark(isInText ? error : null);
  question.mark(error?.source);
  byId('error').hidden = !error;
  const hint = error?.key?.endsWith('.file') ? `. ${WHERE_FILES_ARE}` : '';
  byId('error').textContent = isInText
    ? `Line ${error.line}: ${error.key ? `${error.key}: ` : ''}${error.problem}${hint}`
    : error?.message ?? '';
}

function ask() {
  clearTimeout(typing);
  const text = editor.text();
  const [number, loaded] = [++asked, origin];
  sessionStorage.scenario = JSON.stringify({ ...origin, text });
  const { command, options } = question.current();
  byId('command').textContent = question.asCommand(origin.file);
  sliders.hold(question.settles);
  results.setStale(true);
  runs.submit({
    command,
    options: [...options, ['base', origin.base]],
    text,
    onAnswer(answer) {
      if (loaded !== origin) return;
      const isCurrent = number === asked && text === editor.text();
      if (isCurrent) showError(answer.error ?? (answer.stopped && { message: `Not finished: ${answer.stopped}.` }));
      if (answer.error) return;
      results.show(answer);
      results.setStale(!isCurrent);
      question.setSources(answer.sources);
      if (isCurrent) sliders.show(answer.knobs, ask);
      sliders.hold(question.settles);
    },
  });
}

function load({ file, base = '', text }) {
  origin = { file: file.split('/').pop(), base };
  editor.setText(text);
  sliders.clear();
  results.clear();
  question.adopt(text);
}

/** Reads the encodings that the command line does. */
function decode(bytes) {
  const marked = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

async function offerExamples() {
  const { examples = [] } = await call('GET', 'examples');
  const picker = byId('examples');
  picker.replaceChildren(
    element('option', { value: '', hidden: true }, 'Pick an example'),
    ...examples.map((example) => element('option', { value: example.file }, example.file.replace(/\.yaml$/, ''))));
  picker.onchange = () => {
    load(examples.find((example) => example.file === picker.value));
    ask();
  };
  const first = examples.find((example) => example.file === FIRST_EXAMPLE) ?? examples[0];
  if (sessionStorage.scenario) {
    load(JSON.parse(sessionStorage.scenario));
  } else if (first) {
    picker.value = first.file;
    load(first);
  }
}

editor.onEdit(() => {
  byId('examples').value = '';
  sliders.suspend();
  clearTimeout(typing);
  typing = setTimeout(ask, TYPING_MILLISECONDS);
});
question.onChange(ask);
byId('run').onclick = ask;
byId('cancel').onclick = runs.cancel;
byId('open').onclick = () => byId('file').click();
byId('file').onchange = async ({ target }) => {
  const [chosen] = target.files;
  load({ file: chosen.name, text: decode(new Uint8Array(await chosen.arrayBuffer())) });
  target.value = byId('examples').value = '';
  ask();
};
byId('save-scenario').onclick = () => statmuxCharts.save(origin.file, new Blob([editor.text()], { type: 'application/yaml' }));
byId('save-report').onclick = results.saveReport;
addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) ask();
});
addEventListener('pagehide', runs.cancel);

await offerExamples();
plugins.follow(async () => {
  const listing = await call('GET', 'list');
  if (listing.error) return;
  question.setInstalled(listing);
  help.show(listing);
  ask();
});
