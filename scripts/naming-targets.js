// Prints how well controls are named, on the corpus and against the Mono application's own tree.
import { Page } from '../dist/node/naming/evidence/page/page.js';
import { measureOnMono } from '../e2e/support/mono-truth.js';
import { hasMono, NO_MONO, startWebForms } from '../e2e/support/webforms.js';
import * as library from '../dist/node/index.js';
import { hasCorpus, NO_CORPUS } from '../test/support/corpus.js';
import { measureOnCorpus } from '../test/support/naming-score.js';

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
} else console.log(`Skipped: ${NO_CORPUS}`);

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
