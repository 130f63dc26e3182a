// Findings about where the bytes are.
import { gzipSync } from 'fflate';
import { base64Length } from '../codec/base64.ts';
import {
  controlStateEntries,
  controlStateProperties,
  POSTBACK_KEY,
} from '../controls/control-state.ts';
import { controlProperties } from '../controls/properties.ts';
import type { Inspection } from '../inspection/inspection.ts';
import { clip, formatBytes, formatShare, plural } from '../lib/format.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { Flag } from '../naming/names.ts';
import { WORTH_BYTES, type Finding } from './finding.ts';
import { heaviestControls, type HeavyControl } from './heaviest.ts';
import { savingWithout } from './saving.ts';

const KEEP_SOME =
  ' To keep the state of some of its children, set ViewStateMode="Disabled" instead and enable those. Control state stays either way.';
const MAX_HEAVY = 3;
const HEAVY_SHARE = 0.1;
const WORTH_COMPRESSING_CHARS = 20_000;

export function* heavyControls(inspection: Inspection): Generator<Finding> {
  const { state, names } = inspection;
  if (!state.controls || state.status !== 'decoded') return;
  for (const heavy of heaviestControls(state.controls, names, MAX_HEAVY)) {
    const { control, bytes, isWhole } = heavy;
    if (bytes < WORTH_BYTES || bytes < state.payloadBytes * HEAVY_SHARE) continue;
    const cost = `${formatBytes(bytes)}, ${formatShare(bytes, state.payloadBytes)} of the state`;
    const severity = bytes >= WORTH_BYTES * 2 ? 'warning' : 'info';
    const [largest] = controlProperties(state.controls, control).sort(
      (first, second) => second.bytes - first.bytes,
    );
    const key =
      largest &&
      largest.bytes > bytes / 2 &&
      !/^(Text|innerhtml|Items|Value$|Columns|\[)/.test(largest.name)
        ? clip(largest.name, 60)
        : undefined;
    const subject = titleOf(labelControl(inspection, control));
    if (control === 0 || (key && !isWhole)) {
      const title = `${control === 0 ? 'The page' : subject} keeps ${cost}, in its own ViewState${key ? `, most of it in ViewState["${key}"]` : ''}.`;
      yield {
        id: 'heavy-control',
        severity,
        control,
        title,
        fix: 'Keep that data on the server, in Session or Cache, or load it again on each request, and put only its key in ViewState.',
      };
      continue;
    }
    const saving = savingWithout(state, control);
    const title = `${subject} is ${cost}; EnableViewState="false" saves ${formatBytes(saving.savesBytes)}${isWhole ? '' : ' with its children'}, which is ${formatBytes(saving.savesChars)} of the field as it is sent.`;
    yield {
      id: 'heavy-control',
      severity,
      control,
      ...saving,
      title,
      fix:
        whatToRedo(inspection, heavy) +
        (state.controls.ends[control] > control + 1 ? KEEP_SOME : ''),
    };
  }
}

function whatToRedo({ names }: Inspection, { control }: HeavyControl): string {
  const kind = names.kind(control) ?? '';
  if (/List(Control|Box)?$/.test(kind) && kind !== 'DataList')
    return 'Then bind its items on every request in Page_Init, so that the posted selection still finds them.';
  if (names.has(control, Flag.Repeating))
    return 'Then set its DataSource and call DataBind() on every request, not only when !IsPostBack, and before its events fire.';
  if (/^(Label|Literal|Html)/.test(kind))
    return 'Then set its text on every request, not only when !IsPostBack.';
  return 'Then fill or bind it on every request, not only when !IsPostBack.';
}

export function* renderedAndStored(inspection: Inspection): Generator<Finding> {
  const {
    state: { controls, payloadBytes },
    names,
  } = inspection;
  let [bytes, count, largest] = [0, 0, 0];
  for (let control = 1; controls && control < controls.count; control++) {
    if (!names.has(control, Flag.Rendered)) continue;
    bytes += controls.ownBytes[control];
    if (count++ === 0 || controls.ownBytes[control] > controls.ownBytes[largest]) largest = control;
  }
  if (bytes < WORTH_BYTES || bytes < payloadBytes * HEAVY_SHARE * 2) return;
  const owner =
    heaviestControls(controls!, names, MAX_HEAVY).find(
      ({ control, isWhole }) => isWhole && controls!.contains(control, largest),
    )?.control ?? largest;
  yield {
    id: 'rendered-and-stored',
    severity: 'info',
    control: owner,
    title: `${formatBytes(bytes)} in ${plural(count, 'control')} is text that the page shows as well, the longest in ${titleOf(labelControl(inspection, owner))}.`,
    fix: 'Each visitor downloads it twice and uploads it with every postback. Where the text is set on every request anyway, EnableViewState="false" costs nothing.',
  };
}

export function* largeControlState({ state, names }: Inspection): Generator<Finding> {
  for (const entry of controlStateEntries(state)
    .filter(({ bytes }) => bytes >= WORTH_BYTES)
    .sort((first, second) => second.bytes - first.bytes)
    .slice(0, MAX_HEAVY)) {
    const keyBytes = controlStateProperties(state.tree!, entry).reduce(
      (sum, { name, bytes }) => sum + (name.startsWith('DataKeys') ? bytes : 0),
      0,
    );
    const isKeys = keyBytes > entry.bytes / 2;
    const control = names.columns.uniqueIds.findIndex(
      (_, each) => names.uniqueId(each) === entry.key,
    );
    const subject =
      entry.key === POSTBACK_KEY
        ? 'The list of controls that need each postback'
        : `The ${isKeys ? 'DataKeys' : 'control state'} of ${clip(entry.key, 200)}`;
    const fix = isKeys
      ? 'Name only the primary key in DataKeyNames, and show fewer rows to a page.'
      : entry.key === POSTBACK_KEY
        ? 'Each check box, radio button and image button adds its UniqueID. Show fewer to a page, or shorten the IDs of their containers.'
        : 'Look at what the control returns from SaveControlState, or at its key and client-state settings.';
    yield {
      id: 'large-control-state',
      severity: 'warning',
      control: control < 0 ? undefined : control,
      title: `${subject} takes ${formatBytes(entry.bytes)}, which EnableViewState cannot turn off.`,
      fix,
    };
  }
}

export function* compressible({
  state: { tree, status, compression, chars, signatureBytes },
}: Inspection): Generator<Finding> {
  if (!tree || status !== 'decoded' || compression.length > 0 || chars < WORTH_COMPRESSING_CHARS)
    return;
  const packedChars = base64Length(
    gzipSync(tree.bytes.subarray(0, tree.payloadBytes)).length + signatureBytes,
  );
  if (packedChars > chars * 0.7) return;
  yield {
    id: 'compression',
    severity: 'info',
    savesChars: chars - packedChars,
    title: `gzip would shrink the field from ${formatBytes(chars)} to ${formatBytes(packedChars)}.`,
    fix: 'Turn off what is not needed first. For the rest, compress in a PageStatePersister and pass the bytes through its StateFormatter, so that they are still signed. HTTP compression does not help a postback.',
  };
}
