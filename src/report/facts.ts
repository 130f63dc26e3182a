// The small parts of a report.
import { controlStateEntries, labelledControlState } from '../controls/control-state.ts';
import { sizeParts } from '../controls/decoded-state.ts';
import { HEAVIEST_LISTED, heaviestControls } from '../findings/heaviest.ts';
import type { Inspection } from '../inspection/inspection.ts';
import type { ReportBudget } from './budget.ts';
import { reportProperties } from './tree-json.ts';

const SOURCE_MEMBERS = [
  'field',
  'role',
  'chars',
  'file',
  'url',
  'action',
  'pageChars',
  'generator',
  'eventValidation',
  'isEncryptedOnRequest',
  'controlFields',
  'isShortened',
  'overLimit',
  'notes',
  'defects',
  'history',
  'text',
  'key',
] as const;

/** A control takes about this much in the columns of names. */
const NAME_CHARS = 20;

/** What it takes to open the state again. */
export function sourceFacts(
  { found, names, state, events, findings }: Inspection,
  budget: ReportBudget,
): object {
  const hasNames = state.controlCount > 0 || names.columns.suspects.length > 0;
  const keepsNames = hasNames && budget.hasRoom(state.controlCount * NAME_CHARS);
  return {
    ...Object.fromEntries(SOURCE_MEMBERS.map((member) => [member, found[member]])),
    registrations: events?.controls,
    edits: findings.some(({ edit }) => edit)
      ? findings.flatMap(({ control, edit }) => (edit ? [{ control, edit }] : []))
      : undefined,
    names: keepsNames ? names.columns : undefined,
  };
}

export function stateFacts(inspection: Inspection, budget: ReportBudget): object {
  const { found, state, events } = inspection;
  const { key } = found;
  const { tree } = state;
  const controlState = controlStateEntries(state);
  return {
    field: found.field,
    file: found.file,
    url: found.url,
    page: inspection.names.columns.project?.page,
    status: state.status,
    problem: state.problem,
    notes: inspection.notes.length > 0 ? inspection.notes : undefined,
    chars: state.chars,
    pageChars: found.pageChars,
    dialect: state.dialect,
    compression: tree || state.compression.length > 0 ? state.compression : undefined,
    payloadBytes: tree && state.payloadBytes,
    signatureBytes: tree && state.signatureBytes,
    controlCount: tree && state.controlCount,
    parts: tree && sizeParts(state),
    serverKey: state.serverKey,
    protection: key && {
      message: key.message,
      signatureHolds: key.holds,
      scheme: key.scheme,
      wasEncrypted: key.clear ? true : undefined,
    },
    eventValidation: events && { events: events.events, matchesState: events.matchesState },
    registeredControls: events?.controls.length ? events.controls : undefined,
    heaviest: state.controls && heaviestFacts(inspection),
    findings: inspection.findings.map(
      ({ id, severity, title, fix, control, risk, edit, savesChars, savesBytes }) => ({
        id,
        severity,
        message: `${title} ${fix}`,
        path: control === undefined ? undefined : state.controls?.path(control),
        risk,
        edit,
        savesChars,
        savesBytes,
      }),
    ),
    controlState:
      tree && controlState.length > 0
        ? budget.fitList(controlState, (entry) => ({
            key: entry.owner,
            bytes: entry.bytes,
            properties: reportProperties(tree, labelledControlState(tree, entry), budget),
          }))
        : undefined,
  };
}

function heaviestFacts(inspection: Inspection): object[] {
  return heaviestControls(inspection, HEAVIEST_LISTED).map(({ control, bytes, twins }) => ({
    path: inspection.state.controls!.path(control),
    bytes,
    count: twins?.length,
  }));
}
