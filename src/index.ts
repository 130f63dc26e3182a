// The library: the codec and the analysis, for browsers and Node alike.
export { encodeBase64 } from './codec/base64.ts';
export type { Compression } from './codec/compression.ts';
export type { Problem, Status } from './codec/field.ts';
export { LIMITS } from './codec/limits.ts';
export { encodePayload } from './codec/payload.ts';
export { KeyError, parseMachineKey, type MachineKey } from './codec/protection/machine-key.ts';
export { Cursor, Tree } from './codec/tree.ts';
export type { Dialect, Scalar, Value } from './codec/value.ts';
export { ControlTable } from './controls/control-table.ts';
export {
  decodeState,
  sizeParts,
  type DecodedState,
  type SizeParts,
} from './controls/decoded-state.ts';
export { controlProperties, type Property } from './controls/properties.ts';
export { searchTree } from './controls/search.ts';
export { diagnoseAll } from './diagnosis/diagnose.ts';
export { diffStates, type Change } from './diff/states.ts';
export { readInput } from './input/read-input.ts';
export { inspectInput, Inspection } from './inspection/inspection.ts';
export { summarize, type StateSummary } from './inspection/summary.ts';
export type { Input } from './model/input.ts';
export type { FoundState } from './model/state.ts';
export type { Secret } from './protection/secret.ts';
export { unlock } from './protection/unlock.ts';
export { diffJson } from './report/diff-json.ts';
export { reportJson, type ReportContent } from './report/write.ts';
export { Project } from './project/project.ts';
export { indexProject, type FolderFile, type ProjectIndex } from './project/project-index.ts';
export { projectProblems } from './project/problems.ts';
