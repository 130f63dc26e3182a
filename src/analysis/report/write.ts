import { controlStateEntries, controlStateProperties } from '../control-state.ts';
import type { Inspection } from '../inspection.ts';
import { sizeParts } from '../state.ts';
import { controlsJson, reportProperties, treeJson } from './tree-json.ts';

export const REPORT_FORMAT = 'viewstate-lens';
export const REPORT_VERSION = 1;

export interface ReportContent {
  inspections: Iterable<Inspection>;
  /** Why there are no states. */
  message?: string;
}

/** The report's JSON, in pieces to be written one after another. */
export function* reportJson({ inspections, message }: ReportContent): Generator<string> {
  const head = JSON.stringify({ format: REPORT_FORMAT, version: REPORT_VERSION, message });
  yield `${head.slice(0, -1)},"states":[`;
  let separator = '';
  for (const inspection of inspections) {
    yield separator;
    yield* stateJson(inspection);
    separator = ',';
  }
  yield ']}\n';
}

function* stateJson(inspection: Inspection): Generator<string> {
  const { tree, controlCount } = inspection.state;
  yield JSON.stringify(stateFacts(inspection)).slice(0, -1);
  if (controlCount > 0) {
    yield ',"controls":';
    yield* controlsJson(inspection);
  }
  if (tree && tree.count > 0) {
    yield ',"tree":';
    yield* treeJson(tree);
  }
  yield '}';
}

function stateFacts(inspection: Inspection): object {
  const { found, state } = inspection;
  const { tree } = state;
  const controlState = controlStateEntries(state);
  return {
    field: found.field,
    file: found.file,
    url: found.url,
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
    controlState:
      tree && controlState.length > 0
        ? controlState.map((entry) => ({
            key: entry.key,
            bytes: entry.bytes,
            properties: reportProperties(tree, controlStateProperties(tree, entry)),
          }))
        : undefined,
  };
}
