import type { Decoding } from '../codec/field.ts';
import { NO_NODE } from '../codec/tree.ts';
import type { Dialect } from '../codec/value.ts';
import { ControlTable } from './control-table.ts';
import { findPageLayout, type PageLayout } from './page-layout.ts';

export interface DecodedState extends Decoding {
  dialect?: Dialect;
  /** Header and value, after decryption and decompression, without padding and signature. */
  payloadBytes: number;
  /** Controls with saved state, the page included. */
  controlCount: number;
  /** Undefined when the payload is not a page. */
  layout?: PageLayout;
  controls?: ControlTable;
}

/** Where a field's characters go. The parts add up to its length exactly. */
export interface SizeParts {
  viewState: number;
  controlState: number;
  /** The header, the root pair and the page's hash; or all of a payload that is not a page. */
  other: number;
  padding: number;
  signature: number;
  /** What encryption adds, less what compression saves, and whatever could not be read. */
  wrapping: number;
  base64: number;
}

export function withControls(field: Decoding): DecodedState {
  const { tree } = field;
  const layout = tree && findPageLayout(tree);
  const controls = tree && layout && new ControlTable(tree, layout.page);
  return {
    ...field,
    dialect: tree?.dialect,
    payloadBytes: tree?.payloadBytes ?? 0,
    controlCount: controls?.count ?? 0,
    layout,
    controls,
  };
}

export function sizeParts(state: DecodedState): SizeParts {
  const { tree, layout, payloadBytes, paddingBytes, signatureBytes, wireBytes, chars } = state;
  const viewState = tree?.size(layout?.page ?? NO_NODE) ?? 0;
  const controlState = tree?.size(layout?.controlState ?? NO_NODE) ?? 0;
  const base64 = wireBytes > 0 ? chars - wireBytes : 0;
  return {
    viewState,
    controlState,
    other: payloadBytes - viewState - controlState,
    padding: paddingBytes,
    signature: signatureBytes,
    wrapping: chars - base64 - payloadBytes - paddingBytes - signatureBytes,
    base64,
  };
}
