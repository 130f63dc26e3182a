// The two big parts of a report, written a piece at a time so that neither is ever one string.
import type { Tree } from '../codec/tree.ts';
import { Kind } from '../codec/value.ts';
import { preview } from '../controls/preview.ts';
import type { LabelledProperty } from '../controls/property-labels.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { itemCount, labelledProperties } from '../naming/describe.ts';
import type { ReportBudget } from './budget.ts';

const PIECE_CHARS = 1 << 16;
const PUNCTUATION_CHARS = 16;

export function treeJson(tree: Tree, budget: ReportBudget): Generator<string> {
  const member = (key: string, value: unknown): string =>
    value === undefined ? '' : `,"${key}":${JSON.stringify(budget.fitText(value))}`;
  return nestedJson(tree.count, tree.ends, budget, (node) => {
    let json = `{"type":"${tree.type(node)}","offset":${tree.offset(node)},"bytes":${tree.size(node)}`;
    const kind = tree.kind(node);
    if (kind === Kind.Null) return json;
    json += member('name', tree.stored(node)?.name) + member('typeName', tree.typeName(node));
    const value = tree.value(node);
    json += member('value', value);
    if (kind === Kind.Binary) json += member('problem', tree.unreadable(node));
    const isEmptyContainer =
      !tree.hasChildren(node) &&
      kind >= Kind.Pair &&
      value === undefined &&
      tree.type(node) !== 'Null';
    return isEmptyContainer ? `${json},"children":[]` : json;
  });
}

export function controlsJson(inspection: Inspection, budget: ReportBudget): Generator<string> {
  const controls = inspection.state.controls!;
  const paths: string[] = [];
  const depths = new Uint16Array(controls.count);
  return nestedJson(controls.count, controls.ends, budget, (control) => {
    const depth = (depths[control] = control === 0 ? 0 : depths[controls.parents[control]] + 1);
    paths[depth] = (depth > 1 ? `${paths[depth - 1]}/` : '') + controls.key(control);
    const { kind, id, source, uniqueId, elementId, insideId, evidence, certainty } =
      inspection.names.identity(control);
    const json = JSON.stringify({
      path: paths[depth],
      kind: control === 0 ? 'Page' : kind,
      id,
      source,
      origin: inspection.names.columns.origins[control],
      items: itemCount(inspection, control),
      uniqueId,
      elementId,
      insideId,
      evidence,
      certainty,
      totalBytes: controls.totalBytes(control),
      ownBytes: controls.ownBytes[control],
      properties: reportProperties(controls.tree, labelledProperties(inspection, control), budget),
      children: controls.ends[control] === control + 1 ? [] : undefined,
    });
    return json.slice(0, -1);
  });
}

/** The whole values stand in the tree; `offset` leads there. */
export function reportProperties(
  tree: Tree,
  properties: LabelledProperty[],
  budget: ReportBudget,
): object[] | undefined {
  if (properties.length === 0) return undefined;
  return budget.fitList(properties, ({ name, label, meaning, node, bytes }) => ({
    name,
    label,
    meaning,
    preview: preview(tree, node),
    offset: tree.offset(node),
    bytes,
  }));
}

/** Nests a flat tree. `openObject` gives an item's JSON without the closing brace. */
function* nestedJson(
  count: number,
  ends: Uint32Array,
  budget: ReportBudget,
  openObject: (item: number) => string,
): Generator<string> {
  const openEnds: number[] = [];
  let piece = '';
  for (let item = 0; item < count; item++) {
    piece += budget.spend(openObject(item));
    const hasChildren = ends[item] > item + 1;
    // The brackets and commas between items are not spent one by one.
    if (item + 1 < count && !budget.hasRoom(item * PUNCTUATION_CHARS)) {
      piece += (hasChildren ? ',"children":[]}' : '}') + ']}'.repeat(openEnds.length);
      break;
    }
    if (hasChildren) {
      piece += ',"children":[';
      openEnds.push(ends[item]);
    } else {
      piece += '}';
      for (; openEnds.at(-1) === item + 1; openEnds.pop()) piece += ']}';
      if (item + 1 < count) piece += ',';
    }
    if (piece.length >= PIECE_CHARS) {
      yield piece;
      piece = '';
    }
  }
  yield piece;
}
