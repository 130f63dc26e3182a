import type { Compression } from '../codec/compression.ts';
import type { Problem, Status } from '../codec/field.ts';
import type { Dialect } from '../codec/value.ts';
import { sizeParts, type DecodedState, type SizeParts } from '../controls/decoded-state.ts';
import { snippetOf } from '../controls/snippet.ts';
import { HEAVIEST_LISTED, heaviestControls } from '../findings/heaviest.ts';
import { leadingFinding, type Finding } from '../model/finding.ts';
import type { Locator } from '../model/name.ts';
import { labelControl, type ControlLabel } from '../naming/label.ts';
import type { NamedState } from '../naming/named-state.ts';
import type { EventSummary } from '../protection/registered.ts';
import type { Inspection } from './inspection.ts';

/** A state at a glance, as plain data that can cross to another thread. */
export interface StateSummary {
  field?: string;
  url?: string;
  /** With a project: the page's file, and its application's root from the opened folder. */
  page?: string;
  root?: string;
  status: Status;
  problem?: Problem;
  notes: string[];
  chars: number;
  pageChars?: number;
  format: string;
  payloadBytes: number;
  compression: Compression[];
  controlCount: number;
  hasTree: boolean;
  isPage: boolean;
  serverKey?: string;
  parts: SizeParts;
  findings: Finding[];
  events?: EventSummary;
  key?: { message: string; holds?: boolean; wasEncrypted: boolean };
  heaviest: (ControlLabel & {
    control: number;
    bytes: number;
    isWhole: boolean;
    /** How many copies a template makes of it, where that is several. */
    count?: number;
    locator?: Locator;
  })[];
}

const DIALECT_NAMES: Record<Dialect, string> = {
  aspnet2: 'ASP.NET 2.0–4.8',
  aspnet1: 'ASP.NET 1.x',
  mono: 'Mono',
};
const STATUS_NAMES: Record<Status, string> = {
  decoded: '',
  partial: 'damaged',
  encrypted: 'encrypted',
  'server-side': 'kept on the server',
  empty: 'empty',
  unrecognized: 'not recognized',
  'too-large': 'too large',
};

export function summarize(inspection: Inspection): StateSummary {
  const named = inspection.forAnswer;
  const { found, state, names } = named;

  return {
    field: found.field,
    url: found.url,
    page: names.columns.project?.page,
    root: names.columns.project?.root,
    status: state.status,
    problem: state.problem,
    notes: inspection.notes,
    chars: state.chars,
    pageChars: found.pageChars,
    format: describeFormat(state, found.key?.clear !== undefined),
    payloadBytes: state.payloadBytes,
    compression: state.compression,
    controlCount: state.controlCount,
    hasTree: state.tree !== undefined,
    isPage: state.layout !== undefined,
    serverKey: state.serverKey,
    parts: sizeParts(state),
    findings: inspection.findings,
    events: inspection.events,
    key: found.key && {
      message: found.key.message,
      holds: found.key.holds,
      wasEncrypted: found.key.clear !== undefined,
    },
    heaviest: heaviestControls(named, HEAVIEST_LISTED).map(
      ({ control, bytes, isWhole, twins }) => ({
        control,
        bytes,
        isWhole,
        count: twins?.length,
        ...withContent(named, control),
        locator: names.identity(control).locator,
      }),
    ),
  };
}

/** A nameless container is recognised by what lies in it. */
function withContent(named: NamedState, control: number): ControlLabel {
  const label = labelControl(named, control);
  const controls = named.state.controls!;
  const sample =
    !label.isNamed && controls.ends[control] > control + 1 && snippetOf(controls, control);
  return sample && !label.snippet.includes(sample)
    ? { ...label, snippet: `${label.snippet}, such as ${sample}` }
    : label;
}

/** The control that a view opens on: that of the leading finding, or else the heaviest. */
export function leadingControl(inspection: Inspection): number {
  const finding = leadingFinding(inspection.findings);
  return (finding ? finding.control : heaviestControls(inspection, 1)[0]?.control) ?? 0;
}

function describeFormat(state: DecodedState, wasEncrypted: boolean): string {
  const { dialect, status, compression, signatureBytes } = state;
  const signature = wasEncrypted ? 'decrypted' : signatureBytes > 0 ? 'signed' : 'unsigned';
  return [dialect && DIALECT_NAMES[dialect], ...compression, STATUS_NAMES[status] || signature]
    .filter(Boolean)
    .join(', ');
}
