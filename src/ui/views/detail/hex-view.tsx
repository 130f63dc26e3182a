import type { VNode } from 'preact';
import { toHex } from '../../../lib/bytes.ts';
import type { RemoteInspection } from '../../stores/inspection-store.ts';
import { useAnswer } from '../../stores/use-answer.ts';
import { useWindow } from '../../widgets/use-window.ts';

interface Props {
  remote: RemoteInspection;
  offset: number;
  bytes: number;
  perRow: number;
}

export function HexView({ remote, offset, bytes, perRow }: Props): VNode {
  const window = useWindow(Math.ceil(bytes / perRow));
  const { start, count } = window;
  const shown = useAnswer(() => {
    const length = Math.min(count * perRow, bytes - start * perRow);
    return remote.client
      .call('bytes', remote.id, offset + start * perRow, length)
      .then((data) => ({ data, start }));
  }, [remote, start, count, perRow]);
  const lines = Array.from({ length: Math.ceil((shown?.data.length ?? 0) / perRow) }, (_, at) => {
    const row = shown!.start + at;
    const data = shown!.data.subarray(at * perRow, (at + 1) * perRow);
    const letters = String.fromCharCode(
      ...data.map((byte) => (byte >= 0x20 && byte < 0x7f ? byte : 0xb7)),
    );
    return (
      <div key={row} class="row" style={window.rowStyle(row)}>
        <span class="muted">{(offset + row * perRow).toString(16).padStart(6, '0')}</span>
        <span>
          {toHex(data)
            .replace(/..(?!$)/g, '$& ')
            .padEnd(perRow * 3 - 1)}
        </span>
        <span class="muted">{letters}</span>
      </div>
    );
  });
  return (
    <div ref={window.ref} class="hex" role="group" aria-label="Bytes in hex" tabIndex={0}>
      <div class="rows" style={window.bodyStyle}>
        {lines}
      </div>
    </div>
  );
}
