import * as v from 'valibot';
import type { JsonObject } from '../lib/json.ts';

// A report may have been edited. What is damaged counts as absent, which gives the more careful advice.

const place = { file: v.string(), line: v.number() };
const sources = v.array(v.object(place));

const use = v.object({
  hasCommands: v.boolean(),
  hasEditing: v.boolean(),
  hasInputs: v.boolean(),
  hasDataKeys: v.boolean(),
  isReadOnly: v.boolean(),
  bindsItself: v.boolean(),
  canBeHidden: v.boolean(),
  hasUnknownControls: v.boolean(),
  isOff: v.boolean(),
  users: v.optional(v.number()),
  handlers: sources,
  alwaysIn: v.optional(v.picklist(['init', 'load', 'prerender'])),
  fills: sources,
  fillsOn: v.optional(v.picklist(['first-load', 'event'])),
  call: v.optional(v.object(place)),
  isBoundWithPage: v.boolean(),
  rowReads: sources,
  isCodeMissing: v.boolean(),
  doubts: sources,
});

const columns = v.object({
  project: v.fallback(
    v.optional(
      v.object({
        page: v.optional(v.string()),
        root: v.optional(v.string()),
        notes: v.array(v.string()),
        canPostBack: v.optional(v.boolean()),
      }),
    ),
    undefined,
  ),
  declarations: v.fallback(
    v.array(
      v.object({
        ...place,
        tag: v.optional(v.string()),
        column: v.optional(v.number()),
        use: v.optional(use),
      }),
    ),
    [],
  ),
  keys: v.fallback(
    v.record(
      v.string(),
      v.object({ key: v.string(), sets: sources, reads: sources, isOnlyRead: v.boolean() }),
    ),
    {},
  ),
});

export function parseProjectColumns({
  project,
  declarations,
  keys,
}: JsonObject): v.InferOutput<typeof columns> {
  return v.parse(columns, { project, declarations, keys });
}
