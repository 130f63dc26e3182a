import { existsSync } from 'node:fs';
import { estimateMark, wireChars } from '../controls/wire-size.ts';
import { diffStates } from '../diff/states.ts';
import { describeChange } from '../diff/text.ts';
import { inspectInput, type Inspection } from '../inspection/inspection.ts';
import { formatCount, formatGrowth, plural } from '../lib/format.ts';
import { labelControl, titleOf } from '../naming/label.ts';
import type { Secret } from '../protection/secret.ts';
import { diffJson } from '../report/diff-json.ts';
import { expandPaths } from './expand-paths.ts';
import { loadUnlocked } from './load.ts';
import { readSecret, type KeyOptions } from './secret.ts';
import { print, printable, printError, printJson, styled, UserError } from './terminal.ts';

const SHOWN_CHANGES = 50;

export async function diff(
  written: string[],
  options: KeyOptions & { json?: boolean },
): Promise<void> {
  const paths = (await expandPaths(written)).map(({ path }) => path);
  if (paths.length !== 2) throw new UserError('diff takes two files');
  const secret = await readSecret(options);
  const before = await chosenState(paths[0], secret);
  const after = await chosenState(paths[1], secret);
  const changes = diffStates(before.state, after.state, [before.names, after.names]);
  if (options.json) return printJson(diffJson(changes, before.state, after.state));
  const [from, to] = [before.state.chars, after.state.chars];
  const lines = [
    `${formatCount(from)} → ${plural(to, 'character')} (${formatGrowth(to - from)}), ${plural(changes.length, 'change')}`,
  ];
  for (const change of changes.slice(0, SHOWN_CHANGES)) {
    const title = titleOf(labelControl(change.isInEarlier ? before : after, change.control));
    lines.push(
      `${(estimateMark(after.state) + formatGrowth(wireChars(after.state, change.bytes))).padStart(10)}  ${change.change.padEnd(7)}  ${styled('bold', title)}  ${printable(describeChange(change))}`,
    );
  }
  if (changes.length > SHOWN_CHANGES)
    lines.push(
      `… and ${formatCount(changes.length - SHOWN_CHANGES)} smaller ones; --json lists them all.`,
    );
  await print(`${lines.join('\n')}\n`);
}

/** `shop.har#3` is that file's third state. */
async function chosenState(argument: string, secret: Secret | undefined): Promise<Inspection> {
  const [, path = argument, number] =
    (!existsSync(argument) && /^(.+)#(\d+)$/.exec(argument)) || [];
  const { states, ...input } = await loadUnlocked(path, secret);
  if (states.length === 0) throw new UserError(`${path}: ${input.message}`);
  const chosen = number ? states.filter((_, at) => at + 1 === Number(number)) : states;
  const [main] = inspectInput({ ...input, states: chosen });
  if (!main) throw new UserError(`${path} has only ${plural(states.length, 'state')}`);
  const { tree, status, problem } = main.state;
  if (!tree) throw new UserError(`${argument} cannot be compared. ${problem?.message}`);
  if (input.isSequence && chosen.length > 1)
    printError(
      `note: ${path} has ${states.length} states, and the first is compared. Name another as ${path}#2; inspect lists them.`,
    );
  if (status === 'partial')
    printError(`warning: only a part of ${argument} is compared. ${problem!.message}`);
  return main;
}
