// The library: the codec and the analysis, for browsers and Node alike.
export { ControlTable } from './analysis/controls.ts';
export { diffStates, type Change } from './analysis/diff/states.ts';
export { diffJson } from './analysis/report/diff-json.ts';
export { inspectInput, Inspection } from './analysis/inspection.ts';
export { controlProperties, type Property } from './analysis/properties.ts';
export { reportJson, type ReportContent } from './analysis/report/write.ts';
export { decodeState, sizeParts, type DecodedState, type SizeParts } from './analysis/state.ts';
export { summarize, type StateSummary } from './analysis/summary.ts';
export { encodeBase64 } from './codec/base64.ts';
export type { Compression } from './codec/compression.ts';
export type { Problem, Status } from './codec/field.ts';
export { LIMITS } from './codec/limits.ts';
export { encodePayload } from './codec/payload.ts';
export { Cursor, Tree } from './codec/tree.ts';
export type { Dialect, Scalar, Value } from './codec/value.ts';
export type { FoundState, Input } from './sources/model.ts';
export { readInput } from './sources/read-input.ts';
