// The panel of bundles, which follows the server.
import { byId, element } from './dom.js';
import { call } from './server.js';

const POLL_MILLISECONDS = 700;

function row(bundle, act) {
  const action = bundle.state === 'stopped' ? 'start' : 'stop';
  const button = element('button', { onclick: () => act(`plugins/${bundle.id}/${action}`), ariaLabel: `${action} ${bundle.name} ${bundle.version}` },
    action === 'start' ? 'Start' : 'Stop');
  return element('tr', { title: bundle.file ?? '' },
    element('td', {}, bundle.name, element('small', {}, bundle.services.map((service) => service.name).join(', '))),
    element('td', {}, bundle.version),
    element('td', { className: bundle.state }, bundle.state),
    element('td', {}, bundle.switchable ? button : ''));
}

function show({ bundles, rejected, warnings }, act) {
  const rank = (bundle) => (bundle.file ? 0 : bundle.switchable ? 1 : 2);
  const added = bundles.filter((bundle) => bundle.file).length;
  byId('plugin-count').textContent = `${bundles.length} bundles${added ? `, ${added} added` : ''}${rejected.length ? `, ${rejected.length} rejected` : ''}${warnings.length ? `, ${warnings.length} warning${warnings.length > 1 ? 's' : ''}` : ''}`;
  byId('plugin-count').classList.toggle('alert', rejected.length + warnings.length > 0);
  byId('plugins').replaceChildren(
    ...rejected.map((jar) => element('p', { className: 'rejected', title: jar.file },
      element('strong', {}, jar.file.split(/[\\/]/).pop()), `: ${jar.reason} ${jar.remedy}`)),
    ...warnings.map((warning) => element('p', { className: 'rejected' }, warning)),
    element('table', {}, ...bundles.toSorted((a, b) => rank(a) - rank(b)).map((bundle) => row(bundle, act))));
}

/** Keeps the panel current, and calls the listener at first and whenever the bundles have changed. */
export async function follow(onChange) {
  let known = {};

  async function act(path) {
    const { error } = await call('POST', path);
    if (error) byId('plugins').prepend(element('p', { className: 'rejected', role: 'alert' }, error.message));
  }

  for (;;) {
    const inventory = await call('GET', 'plugins');
    const now = { bundles: JSON.stringify(inventory.bundles), rejected: JSON.stringify([inventory.rejected, inventory.warnings]) };
    if (!inventory.error && (now.bundles !== known.bundles || now.rejected !== known.rejected)) {
      show(inventory, act);
      if (now.bundles !== known.bundles) await onChange();
    }
    known = now;
    await new Promise((done) => setTimeout(done, POLL_MILLISECONDS));
  }
}
