import type { Status } from '../codec/field.ts';
import { kindNamed } from '../controls/catalog/catalog.ts';
import { wireChars } from '../controls/wire-size.ts';
import { heaviestControls, HEAVIEST_LISTED } from '../findings/heaviest.ts';
import { findingOn } from '../findings/rules/heavy-control.ts';
import { Inspection } from '../inspection/inspection.ts';
import { type Source, sourceText } from '../model/declaration.ts';
import type { Finding } from '../model/finding.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import { masterUniqueId } from './master.ts';

// What a ranking keeps of one state: small, plain data, so that thousands fit in memory.

export interface WeighedControl {
  control: number;
  path: string;
  /** The same for one control in any state of any page. Without it, it is its page's own. */
  siteWideKey?: string;
  title: string;
  id?: string;
  kind?: string;
  /** Its kind, unless that stands for several, as ListControl does. */
  exactKind?: string;
  isLikely: boolean;
  source?: Source;
  /** It is among those that `heaviest` lists for this state. */
  isListed: boolean;
  bytes: number;
  /** The same on the wire. */
  chars: number;
  savesChars?: number;
  finding?: Finding;
}

export interface WeighedState {
  chars: number;
  status: Status;
  generator?: string;
  action?: string;
  /** With a project: the page's file. */
  page?: string;
  controls: WeighedControl[];
}

/** A master page's control can be far down on each page, and still the heaviest of the site. */
const LOOKED_AT = 30;
/** Less than this gets no advice, even on many pages. */
const ADVISED_BYTES = 200;

export function weigh(inspection: Inspection): WeighedState {
  const named = inspection.forAnswer;
  const { found, state, names } = named;
  const { page, root } = names.columns.project ?? {};
  const controls = heaviestControls(named, LOOKED_AT).flatMap((heavy, rank): WeighedControl[] => {
    const { control, bytes } = heavy;
    const { id, kind, source } = names.identity(control);
    const label = labelControl(named, control);
    const inMaster = source ? undefined : masterUniqueId(named, control);
    const isListed = rank < HEAVIEST_LISTED;
    if (!isListed && !inMaster && (!source || source.file === page)) return [];
    const siteWideKey = source
      ? `${root} ${sourceText(source)} ${names.declaration(control)!.column}`
      : inMaster && `${inMaster} ${kind}`;
    const isAdvised = state.status === 'decoded' && bytes >= ADVISED_BYTES;
    const { finding, savesChars, valueName } = isAdvised ? findingOn(named, heavy) : {};
    return [
      {
        control,
        path: state.controls!.path(control),
        siteWideKey,
        title: valueName ? `${titleOf(label)}, ${valueName}` : titleOf(label),
        id,
        kind,
        exactKind: kindNamed(kind)?.isGeneral ? undefined : kind,
        isLikely: label.isLikely,
        source,
        isListed,
        bytes,
        chars: wireChars(state, bytes),
        finding,
        savesChars,
      },
    ];
  });
  const { generator, action } = found;
  return { chars: state.chars, status: state.status, generator, action, page, controls };
}
