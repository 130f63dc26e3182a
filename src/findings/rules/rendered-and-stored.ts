import { formatBytes, plural } from '../../lib/format.ts';
import type { Finding } from '../../model/finding.ts';
import { labelControl, titleOf } from '../../naming/label.ts';
import type { NamedState } from '../../naming/named-state.ts';
import { Flag } from '../../naming/names.ts';
import { heaviestControls } from '../heaviest.ts';
import { HEAVY_SHARE, MAX_HEAVY, WORTH_BYTES } from '../rule.ts';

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
  const owner =
    heaviestControls(controls!, names, MAX_HEAVY).find(
      ({ control, isWhole }) => isWhole && controls!.contains(control, largest),
    )?.control ?? largest;
  yield {
    id: 'rendered-and-stored',
    severity: 'info',
    control: owner,
    title: `${formatBytes(bytes)} in ${plural(count, 'control')} is text that the page shows as well, the longest in ${titleOf(labelControl(named, owner))}.`,
    fix: 'Each visitor downloads it twice and uploads it with every postback. Where the text is set on every request anyway, EnableViewState="false" costs nothing.',
  };
}
