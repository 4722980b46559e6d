// What is asked of the scenario: the options that the command line would be given.
import { byId, element } from './dom.js';

const find = byId('find');
const ticked = new Set();
let offered = [];
let sourceNames = [];

const listIn = (id) => byId(id).value.split(';').map((item) => item.trim()).filter(Boolean);

/** Returns the command, and its options as pairs of a name and a value. */
export function current() {
  const options = [
    ...(find.value ? [['find', find.value]] : []),
    ...listIn('targets').map((target) => [find.value ? 'target' : 'require', target]),
    ...listIn('sweeps').map((sweep) => ['sweep', sweep]),
    ...listIn('changes').map((change) => ['set', change]),
    ...offered.filter((method) => ticked.has(method)).map((method) => ['method', method]),
  ];
  return { command: find.value ? 'size' : 'run', options };
}

/** Tells whether a search, a sweep or a change takes the place of the scenario's own value at a path. */
export function settles(path) {
  const [what, owner] = find.value.split(/:(.*)/);
  const sought = owner ? `${what === 'count' ? 'sources' : 'links'}.${owner}.${what}` : `link.${what}`;
  const named = [...listIn('sweeps'), ...listIn('changes')].map((option) => option.split('=')[0].trim());
  const plain = (name) => name.replace(/^(links?\b.*)\.load$/, '$1.capacity');
  return [sought, ...named].map(plain).includes(plain(path));
}

export function asCommand(file) {
  const quoted = (word) => (/^[\w./:=,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  const { command, options } = current();
  const path = file.startsWith('-') ? `./${file}` : file;
  return ['statmux', command, quoted(path), ...options.map(([name, value]) => `--${name} ${quoted(value)}`)].join(' ');
}

/** Takes the options of a command in a scenario's comments: the one that draws its report, or else the first. */
export function adopt(text) {
  const commands = text.replaceAll('\\\n#', '').match(/^#\s+\S*statmux (?:run|size) .*/gm) ?? [];
  const line = commands.find((command) => command.includes('--report')) ?? commands[0] ?? '';
  const words = [...line.matchAll(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g)].map(([word]) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
  const values = (...names) => words.filter((word, index) => names.includes(words[index - 1]));
  const sought = values('--find')[0] ?? '';
  sourceNames = sought.startsWith('count:') ? [sought.slice('count:'.length)] : [];
  offerGoals(sought);
  byId('targets').value = values('--target', '--require').join('; ');
  byId('sweeps').value = values('--sweep').join('; ');
  byId('changes').value = values('--set').join('; ');
  ticked.clear();
  values('--method', '-m').forEach((method) => ticked.add(method));
  offerMethods();
}

function offerGoals(chosen) {
  const goals = [
    ['', 'loss and delay'],
    ['capacity', 'the least capacity'],
    ['buffer', 'the least buffer'],
    ...sourceNames.map((name) => [`count:${name}`, `the greatest count of ${name}`]),
  ];
  // An example may size one of its links or queues.
  if (chosen.includes(':') && !chosen.startsWith('count:')) goals.push([chosen, `the least ${chosen.replace(':', ' of ')}`]);
  find.replaceChildren(...goals.map(([value, label]) => element('option', { value, selected: value === chosen }, label)));
}

export function setSources(names) {
  if (names.join('\n') === sourceNames.join('\n')) return;
  sourceNames = names;
  offerGoals(find.value);
}

let installed = { methods: [], processes: [], solvers: [] };

function offerMethods() {
  // A ticked method stays on offer when its bundle goes, so that it can be unticked.
  offered = [...new Set(['auto', ...installed.methods, ...ticked])];
  const summary = (services, name) => services.find((service) => service.name === name)?.summary ?? '';
  byId('methods').replaceChildren(...offered.map((method) => {
    const [process, solver] = method.split('/');
    const box = element('input', { type: 'checkbox', checked: ticked.has(method) });
    box.oninput = () => (box.checked ? ticked.add(method) : ticked.delete(method));
    const title = `${summary(installed.processes, process)}\n${summary(process === 'network' ? installed['network-solvers'] : installed.solvers, solver)}`.trim();
    return element('label', { title }, box, ` ${method}`);
  }));
}

export function setInstalled(listing) {
  installed = listing;
  offerMethods();
}

/** Marks the field that an error is about, given the option as the command line spells it. */
export function mark(source = '') {
  byId('targets').setAttribute('aria-invalid', String(/^--(target|require)/.test(source)));
  byId('sweeps').setAttribute('aria-invalid', String(source.startsWith('--sweep')));
  byId('changes').setAttribute('aria-invalid', String(source.startsWith('--set')));
}

export function onChange(listener) {
  find.addEventListener('change', () => {
    if (find.value && !listIn('targets').length) byId('targets').value = 'loss<=1e-6';
  });
  for (const id of ['find', 'targets', 'sweeps', 'changes', 'methods']) byId(id).addEventListener('change', listener);
}
