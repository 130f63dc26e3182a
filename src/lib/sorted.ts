/** How many of the ascending numbers are less than `limit`. */
export function countBelow(ascending: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The places of the longest run of numbers that never falls. Negative numbers are passed over. */
export function longestRising(numbers: readonly number[], mayRepeat = false): number[] {
  const [lastNumbers, lasts]: number[][] = [[], []];
  const previous = numbers.map((number, at) => {
    if (number < 0) return -1;
    const length = countBelow(lastNumbers, number + Number(mayRepeat));
    lastNumbers[length] = number;
    lasts[length] = at;
    return lasts[length - 1] ?? -1;
  });
  const run: number[] = [];
  for (let at = lasts.at(-1) ?? -1; at >= 0; at = previous[at]) run.push(at);
  return run.reverse();
}
