import { controlProperties } from '../../controls/properties.ts';
import { clip, formatBytes, formatShare } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { labelControl, titleOf } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { Flag } from '../../naming/names.ts';
import { heaviestControls, type HeavyControl } from '../heaviest.ts';
import { HEAVY_SHARE, MAX_HEAVY, WORTH_BYTES } from '../rule.ts';
import { savingWithout } from '../saving.ts';

const KEEP_SOME =
  ' To keep the state of some of its children, set ViewStateMode="Disabled" instead and enable those. Control state stays either way.';

export function* heavyControls(named: NamedState): Generator<Finding> {
  const { state, names } = named;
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
    const subject = titleOf(labelControl(named, control));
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
      fix: whatToRedo(named, heavy) + (state.controls.ends[control] > control + 1 ? KEEP_SOME : ''),
    };
  }
}

function whatToRedo({ names }: NamedState, { control }: HeavyControl): string {
  const kind = names.kind(control) ?? '';
  if (/List(Control|Box)?$/.test(kind) && kind !== 'DataList')
    return 'Then bind its items on every request in Page_Init, so that the posted selection still finds them.';
  if (names.has(control, Flag.Repeating))
    return 'Then set its DataSource and call DataBind() on every request, not only when !IsPostBack, and before its events fire.';
  if (/^(Label|Literal|Html)/.test(kind))
    return 'Then set its text on every request, not only when !IsPostBack.';
  return 'Then fill or bind it on every request, not only when !IsPostBack.';
}
