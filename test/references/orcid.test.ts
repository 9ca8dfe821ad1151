import * as yaml from 'js-yaml';
import { expect, it } from 'vitest';
import { mockServer } from '../support/network.js';
import { send } from '../support/services.js';
import { workspace } from '../support/workspace.js';

const [ID, MERGED] = ['0009-0000-1234-567X', '0000-0002-1825-0097'];
const year = (value?: string) => (value ? { year: { value }, month: null, day: null } : null);
const job = (name: string, start: string, end?: string) => ({
  summaries: [
    { 'employment-summary': { 'start-date': year(start), 'end-date': year(end), organization: { name } } },
  ],
});
const RECORD = {
  'orcid-identifier': { path: ID, host: 'orcid.org' },
  person: {
    name: { 'given-names': { value: 'Ana' }, 'family-name': { value: 'Roe' }, 'credit-name': null },
    emails: {
      email: [
        { email: 'old@example.org', primary: false },
        { email: 'ana@example.org', primary: true },
      ],
    },
  },
  'activities-summary': {
    employments: {
      'affiliation-group': [job('Hill Institute', '2020', '2021'), job('Lakeside: Zoology #2', '2019')],
    },
    works: { group: [{}, {}] },
  },
};

async function orcid(record: object | string, status = 200) {
  const space = workspace();
  const { url, requests } = await mockServer((request, response) => {
    if (request.url === `/v3.0/${MERGED}/record`)
      return send(response, 301, '', { location: `/v3.0/${ID}/record` });
    const asked = request.url === `/v3.0/${ID}/record` && request.headers.accept === 'application/json';
    send(response, asked ? status : 406, record);
  });
  space.env.REV_ORCID_URL = `${url}/v3.0`;
  return Object.assign(space, { requests });
}

it('shows the name, the current employer, the main address and the number of works', async () => {
  const { stdout } = await (await orcid(RECORD)).rev('orcid', `https://orcid.org/${ID.toLowerCase()}`);
  expect(stdout).toMatch(
    /Name: +Ana Roe\nORCID: +\S+567X\nAffiliation: +Lakeside.*\nEmail: +ana@\S+\nWorks: +2\n/,
  );
});

it('--yaml prints an item that reads back under authors', async () => {
  const { stdout } = await (await orcid(RECORD)).rev('orcid', ID, '--yaml');
  expect(stdout).toMatch(/^ {2}- name/);
  expect(yaml.load(`authors:\n${stdout}`)).toEqual({
    authors: [{ name: 'Ana Roe', affiliation: 'Lakeside: Zoology #2', email: 'ana@example.org', orcid: ID }],
  });
});

it('--badge links to the record that a merged iD leads to', async () => {
  const { stdout, stderr } = await (await orcid(RECORD)).rev('orcid', MERGED, '--badge');
  expect(stdout).toBe(
    `[![ORCID](https://img.shields.io/badge/ORCID-0009--0000--1234--567X-a6ce39)](https://orcid.org/${ID})\n`,
  );
  expect(stderr).toContain('merged');
});

it('reads a record that keeps everything private', async () => {
  const space = await orcid({ person: { name: null, emails: null }, 'activities-summary': null });
  expect(await space.json('orcid', ID)).toEqual({
    orcid: ID,
    name: null,
    affiliation: null,
    email: null,
    works: 0,
  });
});

it.each([
  [404, /was not found/],
  [409, /locked/],
  [503, /unreachable/],
  [200, /unreachable/],
])('fails on a page with status %i', async (status, message) => {
  expect(await (await orcid('<html>', status)).run('orcid', ID)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

it.each([
  ['0009-0000-1234-5671', /check digit/],
  ['Ana Roe', /not an ORCID iD/],
])('refuses %s without asking', async (typed, message) => {
  const space = await orcid(RECORD);
  expect(await space.run('orcid', typed)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(space.requests).toEqual([]);
});
