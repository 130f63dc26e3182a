import { corpus, corpusBytes } from './corpus.js';

const SIZEABLE_BYTES = 2000;

/** Takes the package's exports and its page model, from source or as built. */
export function measureOnCorpus({ inspectInput, readInput }, Page) {
  const score = { listed: 0, missed: [], wrong: [], pages: 0, withNarrowId: 0, unplaced: [] };
  for (const [file, { controlCount, payloadBytes, elementIds = {} }] of Object.entries(corpus)) {
    if (!controlCount || !file.endsWith('.html')) continue;
    const [
      {
        found,
        names,
        state: { controls },
      },
    ] = inspectInput(readInput(corpusBytes(file)));
    for (const [path, id] of Object.entries(elementIds)) {
      const { elementId } = names.identity(controls.find(path));
      score.listed++;
      if (elementId !== id)
        score[elementId ? 'wrong' : 'missed'].push(
          `${file} ${path}: ${elementId ?? 'nothing'} for ${id}`,
        );
    }
    if (payloadBytes < SIZEABLE_BYTES) continue;
    const heaviest = controls.ownBytes.reduce(
      (best, bytes, control) => (bytes > controls.ownBytes[best] ? control : best),
      0,
    );
    const { locator } = names.identity(heaviest);
    const page = new Page(found.html);
    const withAttribute = (name, value) =>
      page.attributes.findIndex((attributes) => attributes.get(name) === value);
    const field = withAttribute('name', found.field);
    const form = Math.max(
      0,
      page.closest(field, (element) => page.tags[element] === 'form'),
    );
    const isNarrow = (element) => element > form && !page.contains(element, field);
    const anchor = locator?.id ? withAttribute('id', locator.id) : 0;
    score.pages++;
    score.withNarrowId += Number(isNarrow(anchor));
    if (!locator || !isNarrow(anchor + locator.offset))
      score.unplaced.push(`${file} ${controls.path(heaviest)}`);
  }
  return score;
}
