// Prints how good the names and the advice are, on the shared pages and on the Mono application.
import { Page } from '../dist/node/naming/evidence/page/page.js';
import { measureOnMono } from '../e2e/support/mono-truth.js';
import { hasMono, NO_MONO, startWebForms } from '../e2e/support/webforms.js';
import * as library from '../dist/node/index.js';
import {
  scoreCorpusAnswers,
  scoreSite,
  scoreSources,
  scoreUsages,
  SITES_WITH_TRUTH,
} from '../test/support/answer-score.js';

import { readProject } from '../dist/node/cli/read-project.js';
import { hasSites, NO_SITES, sharedPath } from '../test/support/shared.js';
import { hasCorpus, NO_CORPUS } from '../test/support/corpus.js';
import { measureOnCorpus } from '../test/support/naming-score.js';

const LISTED = Number(process.argv[2] ?? 5);

const share = (part, whole) => `${part} of ${whole} (${((part / whole) * 100).toFixed(1)}%)`;
const list = (items) => items.forEach((item) => console.log(`  ${item}`));

if (hasCorpus) {
  const { listed, missed, wrong, pages, unplaced, withNarrowId } = measureOnCorpus(library, Page);
  console.log(
    `Element ids found: ${share(listed - missed.length - wrong.length, listed)}; target 95%`,
  );
  list(missed);
  console.log(`Element ids wrong: ${share(wrong.length, listed)}; target at most 1%`);
  list(wrong);
  console.log(
    `Heaviest control placed more narrowly than the form: ${share(pages - unplaced.length, pages)}; target 75%`,
  );
  list(unplaced);
  console.log(`The same, counting only elements with an id: ${share(withNarrowId, pages)}`);
  const answers = scoreCorpusAnswers(library);
  console.log(
    `Heaviest control, its ID and kind right: ${share(answers.pages - answers.missed.length, answers.pages)}; target 90%`,
  );
  list(answers.missed);
  console.log(`Its ID wrong: ${answers.wrongIds.length}; target none`);
  list(answers.wrongIds);
} else console.log(`Skipped: ${NO_CORPUS}`);

if (hasSites) {
  for (const site of SITES_WITH_TRUTH) {
    const score = scoreSite(library, site);
    console.log(
      `${site}, certain IDs, UniqueIDs and kinds that are wrong: ${share(score.wrong.length, score.certain)}; target under 1%`,
    );
    list(score.wrong.slice(0, LISTED));
    console.log(
      `${site}, those marked as likely that are wrong: ${share(score.wrongLikely.length, score.likely)}`,
    );
    list(score.wrongLikely.slice(0, LISTED));
    console.log(
      `${site}, bytes with the right ID: ${share(score.namedBytes, score.bytes)}; target 80%`,
    );
    const unnamed = score.unnamed.sort((first, second) => second.bytes - first.bytes);
    list(unnamed.slice(0, LISTED).map(({ text, bytes }) => `${text}, ${bytes} bytes`));
    if (score.heavy > 0)
      console.log(
        `${site}, heaviest control right: ${share(score.heavy - score.missed.length, score.heavy)}`,
      );
    list(score.missed);
  }
  const { pages, tooMild, riskyForNothing, wrongSavings } = scoreUsages(library);
  console.log(`Usages with too mild a risk: ${tooMild.length} of ${pages}; target none`);
  list(tooMild);
  console.log(`Usages called risky for nothing: ${riskyForNothing.length}; target at most 3`);
  list(riskyForNothing);
  console.log(`Usages whose saving is not exact: ${wrongSavings.length}; target none`);
  list(wrongSavings);

  const folders = {
    harbour: sharedPath('sites/harbour/project'),
    screwturn: process.env.SCREWTURN,
  };
  for (const [site, folder] of Object.entries(folders)) {
    if (!folder) {
      console.log(`Skipped: ${site} with its project; set SCREWTURN to a checkout of its source`);
      continue;
    }
    const score = scoreSources(library, site, await readProject(folder));
    console.log(
      `${site} with its project, bytes with the right ID, file and line: ${share(score.rightBytes, score.bytes)}; target ${site === 'harbour' ? 98 : 95}%`,
    );
    list(score.wrongPages);
    const missed = score.missed.sort((first, second) => second.bytes - first.bytes);
    list(missed.slice(0, LISTED).map(({ text, bytes }) => `${text}, ${bytes} bytes`));
    console.log(
      `${site} with its project, wrong sources: ${share(score.wrong.length, score.given)}; target under 0.5%`,
    );
    list(score.wrong.slice(0, LISTED));
  }
  const settled = scoreUsages(library, await readProject(sharedPath('sites/usages/project')));
  console.log(
    `Usages with their project, the same risk: ${share(pages - settled.unequal.length, pages)}; target 10. Milder: ${settled.tooMild.length}; target none`,
  );
  list(settled.unequal);
} else console.log(`Skipped: ${NO_SITES}`);

if (hasMono) {
  const host = await startWebForms();
  const { named, wrong, coveredBytes, allBytes, savings } = await measureOnMono(host.url).finally(
    host.close,
  );
  console.log(`Mono, wrong names: ${wrong.length} among ${named} named controls; target none`);
  list(wrong);
  console.log(
    `Mono, bytes under a rightly named, declared control: ${share(coveredBytes, allBytes)}; target 90%`,
  );
  list(
    savings.map(
      ({ uniqueId, predicted, dropped }) =>
        `${uniqueId}: predicted ${predicted} bytes, the server dropped ${dropped}`,
    ),
  );
} else console.log(`Skipped: ${NO_MONO}`);
