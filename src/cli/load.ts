import { unlock, type Secret } from '../analysis/unlock.ts';
import type { Input } from '../sources/model.ts';
import { loadInput } from './read-file.ts';

export async function loadUnlocked(path: string, secret: Secret | undefined): Promise<Input> {
  const input = await loadInput(path);
  const states = [];
  for (const state of input.states) states.push(await unlock(state, secret));
  return { ...input, states };
}
