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

let file = 'scenario.yaml';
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
  Object.assign(sessionStorage, { file, text });
  byId('command').textContent = question.asCommand(file);
  results.setStale(true);
  runs.submit({
    ...question.current(),
    text,
    onAnswer(answer) {
      const isCurrent = text === editor.text();
      if (isCurrent) showError(answer.error ?? (answer.stopped && { message: `Not finished: ${answer.stopped}.` }));
      if (answer.error) return;
      results.show(answer);
      results.setStale(!isCurrent);
      question.setSources(answer.sources);
      if (isCurrent) sliders.show(answer.knobs, ask);
    },
  });
}

function load(name, text) {
  file = name;
  editor.setText(text);
  sliders.suspend();
  question.adopt(text);
}

async function offerExamples() {
  const { examples = [] } = await call('GET', 'examples');
  const picker = byId('examples');
  const baseName = (example) => example.file.split('/').pop();
  picker.replaceChildren(
    element('option', { value: '', hidden: true }, 'Pick an example'),
    ...examples.map((example) => element('option', { value: example.file }, example.file.replace(/\.yaml$/, ''))));
  picker.onchange = () => {
    const example = examples.find((candidate) => candidate.file === picker.value);
    load(baseName(example), example.text);
    ask();
  };
  const first = examples.find((example) => example.file === FIRST_EXAMPLE) ?? examples[0];
  if (sessionStorage.text) {
    load(sessionStorage.file, sessionStorage.text);
  } else if (first) {
    picker.value = first.file;
    load(baseName(first), first.text);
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
  load(chosen.name, await chosen.text());
  target.value = byId('examples').value = '';
  ask();
};
byId('save-scenario').onclick = () => statmuxCharts.save(file, new Blob([editor.text()], { type: 'application/yaml' }));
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
