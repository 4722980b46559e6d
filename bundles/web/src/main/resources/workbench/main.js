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
const TYPING_MILLISECONDS = 350;

// The name of the scenario, and the subfolder that its files are in.
let origin = { file: 'scenario.yaml', base: '' };
let typing;

function showError(error) {
  const isInText = error?.source === 'scenario' && error.line > 0;
  editor.mark(isInText ? error : null);
  question.mark(error?.source);
  byId('error').hidden = !error;
  byId('error').textContent = isInText
    ? `Line ${error.line}: ${error.key ? `${error.key}: ` : ''}${error.problem}`
    : error?.message ?? '';
}

function ask() {
  clearTimeout(typing);
  const text = editor.text();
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
      const isCurrent = text === editor.text();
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
  sliders.suspend();
  question.adopt(text);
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
  load({ file: chosen.name, text: await chosen.text() });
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
