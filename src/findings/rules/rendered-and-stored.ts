import { formatWire } from '../../controls/wire-size.ts';
import { plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { controlTitle } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { Flag } from '../../naming/names.ts';
import { HEAVY_SHARE, WORTH_BYTES } from '../rule.ts';

export function* renderedAndStored(named: NamedState): Generator<Finding> {
  const {
    state: { controls, payloadBytes },
    names,
  } = named;
  let [bytes, count, largest] = [0, 0, 0];
  for (let control = 1; controls && control < controls.count; control++) {
    if (!names.has(control, Flag.Rendered)) continue;
    bytes += controls.ownBytes[control];
    if (count++ === 0 || controls.ownBytes[control] > controls.ownBytes[largest]) largest = control;
  }
  if (bytes < WORTH_BYTES || bytes < payloadBytes * HEAVY_SHARE * 2) return;
  yield {
    id: 'rendered-and-stored',
    severity: 'info',
    control: largest,
    title: `${formatWire(named.state, bytes)} in ${plural(count, 'control')} is text that the page shows as well${count > 1 ? ', the longest in' : ':'} ${controlTitle(named, largest)}.`,
    fix: 'Each visitor downloads it twice and uploads it with every postback. A control that only displays, and whose text is set on every request anyway, loses nothing without view state.',
  };
}
