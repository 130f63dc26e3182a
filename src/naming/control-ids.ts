// How ASP.NET makes UniqueIDs and element ids out of the IDs in the markup.

/** An ID that ASP.NET made up for a control or an item that has none. */
export const GENERATED = /^(_?ctl|ctrl)\d+$/;
export const MAX_ID_CHARS = 400;

/** The abbreviations with which developers start an ID. */
const HABITUAL_PREFIX =
  /^(lbl|txt|tb|btn|cmd|lnk|lb|hl|hyp|ddl|dd|cbo|cmb|lst|chk|cb|cbl|rb|rbl|gv|grd|grid|dg|dl|rpt|rptr|rep|lv|lvw|fv|dv|pnl|ph|img|lit|ltl|ltr|hid|hf|hdn|tv|mnu|tbl|td|tr|div|uc|rg|rad|rcb)(?![a-z])/;

/** ASP.NET 1.x parts a UniqueID with colons. */
export function uniqueIdParts(uniqueId: string): string[] {
  return uniqueId.split(/[$:]/);
}

export function idInUniqueId(uniqueId: string): string | undefined {
  const last = uniqueIdParts(uniqueId).at(-1)!;
  return GENERATED.test(last) ? undefined : last;
}

/** The words between an element id's underscores. `a__ctl0` is `a` and `_ctl0`. */
export function idWords(clientId: string): string[] {
  const isPlain = clientId[0] !== '_' && !clientId.includes('__');
  return clientId.split(isPlain ? '_' : /(?<=[^_])_/);
}

export function looksLikeId(word: string): boolean {
  return HABITUAL_PREFIX.test(word) || /^(Repeater|ListView|DataList)/i.test(word);
}

/**
 * Where the ID starts among the words at the end of an element id, when nothing proves it:
 * an underscore may part two IDs or belong to one. Undefined if no reading stands out.
 */
export function likelyIdStart(words: readonly string[]): number | undefined {
  const last = words.length - 1;
  if (looksLikeId(words[last]) && !/^[a-z]+$/.test(words[last])) return last;
  // `lbl_name` and `gvOrders_Old` are one ID each, but `ucMenu_Items` is two.
  const marked = words.findLastIndex((word, at) => at < last && looksLikeId(word));
  if (marked >= 0 && !/^(uc|fv|dv|lv|gv|rpt)./.test(words[marked])) return marked;
  if (marked >= 0 && /^[a-z]+$/.test(words[marked])) return marked;
  // No ID starts with a digit, and one in capitals is usually a database column's name.
  if (/^\d/.test(words[last])) return last > 0 ? likelyIdStart(words.slice(0, -1)) : undefined;
  if (last > 0 && words.slice(-2).every((word) => /^[A-Z\d]+$/.test(word))) return undefined;
  return last;
}
