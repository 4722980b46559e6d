// What the plug-ins say of themselves.
import { byId, element } from './dom.js';

function entry(service) {
  const rows = service.parameters.flatMap((parameter) => {
    const status = parameter.default == null ? (parameter.required ? 'required' : 'optional') : `default ${parameter.default}`;
    return [element('dt', {}, parameter.name), element('dd', {}, `${parameter.help} (${parameter.takes}; ${status})`)];
  });
  const origin = [`${service.bundle} ${service.version}`, service.citation].filter(Boolean).join('; ');
  return element('details', {},
    element('summary', {}, service.name, element('small', {}, service.summary)),
    element('div', { className: 'facts' }, element('dl', {}, ...rows, element('dt', {}, 'from'), element('dd', {}, origin))));
}

export function show(listing) {
  const kinds = { Sources: listing.sources, Processes: listing.processes, Solvers: listing.solvers, 'Network solvers': listing['network-solvers'] };
  byId('help').replaceChildren(...Object.entries(kinds).flatMap(([title, services]) => [element('h3', {}, title), ...services.map(entry)]));
}
