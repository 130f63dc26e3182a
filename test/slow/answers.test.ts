// The answers on pages whose controls and behaviour are known.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readProject } from '../../src/cli/read-project.ts';
import * as library from '../../src/index.ts';
import {
  reportOn,
  scoreCorpusAnswers,
  scoreSite,
  scoreSources,
  scoreUsages,
  SITES_WITH_TRUTH,
} from '../support/answer-score.js';
import { hasSites, NO_SITES, sharedPath } from '../support/shared.js';

const projectOf = (site) => readProject(sharedPath(`sites/${site}/project`));
const heaviestOf = (file) => {
  const { state, controls } = reportOn(library, file);
  return { ...controls.get(state.heaviest[0].path), state, controls };
};
const messageOf = (file, id = 'heavy-control') =>
  reportOn(library, file).state.findings.find((finding) => finding.id === id).message;

describe.skipIf(!hasSites)(hasSites ? 'known pages' : `skipped: ${NO_SITES}`, () => {
  test('the heaviest control of real pages is the one that a maintainer would change', () => {
    const { pages, missed, wrongIds } = scoreCorpusAnswers(library);
    expect(wrongIds).toEqual([]);
    expect(missed.length).toBeLessThanOrEqual(pages * 0.1);
  });

  test.each(SITES_WITH_TRUTH)('%s: certain means certain, and most bytes have their ID', (site) => {
    const { certain, wrong, bytes, namedBytes, missed } = scoreSite(library, site);
    expect(wrong.length).toBeLessThan(certain * 0.01);
    expect(namedBytes).toBeGreaterThanOrEqual(bytes * 0.8);
    expect(missed).toEqual([]);
  });

  test('no risk is milder than what the server did, and savings are exact', () => {
    const { tooMild, riskyForNothing, wrongSavings } = scoreUsages(library);
    expect([...tooMild, ...wrongSavings]).toEqual([]);
    expect(riskyForNothing.length).toBeLessThanOrEqual(3);
  });

  test('with its project, harbour has the right files and lines', async () => {
    const score = scoreSources(library, 'harbour', await projectOf('harbour'));
    expect(score.wrongPages).toEqual([]);
    expect(score.rightBytes).toBeGreaterThanOrEqual(score.bytes * 0.98);
    expect(score.wrong.length).toBeLessThan(score.given * 0.005);
  });

  test('with their project the usages have the risk that was observed, and with another no names', async () => {
    const project = await projectOf('usages');
    const { tooMild, unequal } = scoreUsages(library, project);
    expect(tooMild).toEqual([]);
    expect(unequal.length).toBeLessThanOrEqual(2);
    const folder = sharedPath('sites/usages/pages');
    for (const file of readdirSync(folder)) {
      const [inspection] = library.inspectInput(
        library.readInput(readFileSync(`${folder}/${file}`)),
        project,
      );
      expect(library.summarize(inspection).page).toBe(file.replace('.html', '.aspx'));
    }
    expect(scoreSources(library, 'harbour', project).given).toBe(0);
  });

  test.each([
    ['U07', /Keep its view state on, and turn off only its rows|only display/],
    ['U09', /do not rebind it/],
    ['U11', /Page_Init.*DataSourceID/],
    ['U13', /its own Init event/],
    ['U15', /do not set that again/],
    ['U17', /only while it is shown/],
    ['U19', /compress/],
    ['U21', /ViewState\["Report"\].*16\.1 kB lighter/],
    ['U23', /never posts back/],
  ])('%s gets the change that worked', (page, change) => {
    expect(messageOf(`sites/usages/pages/${page}.html`)).toMatch(change);
  });

  test.each([
    ['knesset', 'GridView', 51],
    ['corewebforms-gridview', 'GridView', 5],
    ['dinuba-novusagenda', 'RadGrid', 15],
    ['fangraphs-com', 'RadListBox', 328],
    ['missouri-house-2', 'ASPxGridView', 163],
    ['missouri-house-3', 'ASPxMenu', 95],
  ])('%s has a %s of %i items', (page, kind, items) => {
    expect(heaviestOf(`corpus/binary/${page}.html`)).toMatchObject({ kind, items });
  });

  test('a ListView’s empty template gives no UniqueID without its item', () => {
    const { controls } = reportOn(library, 'sites/harbour/pages/visitors.html');
    expect(controls.get('0/3/5/7/0/1').id).toBe('lblChecked');
    expect(controls.get('0/3/5/7/0/1').uniqueId).toBeUndefined();
  });

  test('the IDs that DevExpress makes up are not the markup’s', () => {
    const { controls } = reportOn(library, 'corpus/binary/missouri-house-2.html');
    expect([...controls.values()].filter(({ id }) => /^(tc|cell|DX)/.test(id))).toEqual([]);
  });

  test('DevExpress’s own field is counted', () => {
    expect(messageOf('corpus/binary/missouri-house-2.html', 'rows-cache')).toMatch(
      /gridMembers sends 31\.4 kB.*EnableRowsCache/,
    );
  });

  test('a list that code appended to is a list', () => {
    expect(heaviestOf('cases/appended-list.txt')).toMatchObject({ kind: 'ListControl', items: 40 });
  });

  test('RadCompression is unpacked down to its controls', () => {
    const { state, kind, items } = heaviestOf('cases/rad-compression.html');
    expect([state.compression, kind, items]).toEqual([['deflate'], 'Repeater', 200]);
    expect(state.controlCount).toBeGreaterThanOrEqual(400);
  });

  test('__VIEWSTATEENCRYPTED is explained', () => {
    expect(reportOn(library, 'cases/encrypted-on-request.html').state.problem.message).toMatch(
      /DataKeyNames.*ViewStateEncryptionMode="Never"/,
    );
  });
});
