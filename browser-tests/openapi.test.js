// The description of the HTTP API is valid, and real answers keep to it.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { serve } from './support.js';

const SCENARIO = `link: {capacity: 5, buffer: 10}
sources: [{name: talk, model: on-off, count: 4, peak: 2, on-period: 1, off-period: 2}]`;

const validator = new Validator();
let server;
let verdict;
before(async () => {
  server = await serve();
  verdict = await validator.validate(await (await fetch(`${server.address}api/openapi.yaml`)).text());
});
after(() => server.stop());

/** Returns a schema that also refuses the fields that it does not describe. */
const closed = (schema) => JSON.parse(JSON.stringify(schema),
  (key, part) => (part?.properties ? { additionalProperties: false, ...part } : part));

test('the description is valid OpenAPI', () => assert.deepEqual(verdict, { valid: true }));

for (const [method, address, status] of [
  ['post', 'run?method=fluid&method=max-variance&method=simulation:precision=0.3&require=loss<=1e-3', 200],
  ['post', 'run?sweep=link.buffer=5,10&set=times=[1]', 200],
  ['post', 'run?set=link.capacity=9&set=metrics=[decay-rate,loss]&require=loss<=1e-3', 200],
  ['post', 'size?find=count:talk&target=loss<=1e-3', 200],
  ['post', 'size?find=buffer&target=overload<=1e-9', 200],
  ['post', 'run?method=fluid&set=link.buffer=infinite&set=link.capacity=1', 422],
  ['post', 'run?per-class=true&require=talk.loss<=1e-3&set=link.load=1.2', 200],
  ['post', 'run?method=diffusion&strict=true', 422],
  ['post', 'size?find=capacity&target=delay-quantile(0.99)<=2&set=link.buffer=1s', 200],
  ['post', 'run?set=link.bufer=1', 400],
  ['get', 'list', 200],
  ['get', 'examples', 200],
  ['get', 'plugins', 200],
]) {
  test(`${address} answers as described`, async () => {
    const response = await fetch(`${server.address}api/${address}`,
      { method, headers: { 'Content-Type': 'application/yaml' }, body: method === 'post' ? SCENARIO : undefined });
    const body = await response.json();
    assert.equal(response.status, status, JSON.stringify(body));
    const { responses } = validator.resolveRefs().paths[`/api/${address.split('?')[0]}`][method];
    const check = new Ajv({ allErrors: true, allowUnionTypes: true }).compile(closed(responses[status].content['application/json'].schema));
    assert.ok(check(body), JSON.stringify(check.errors?.slice(0, 20)));
  });
}
