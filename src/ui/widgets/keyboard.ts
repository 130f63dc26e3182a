const FAR = 2 ** 31;

/** How far a key moves the selection in any list. */
export function stepForKey(key: string, pageRows: number): number | undefined {
  return new Map([
    ['ArrowDown', 1],
    ['ArrowUp', -1],
    ['PageDown', pageRows],
    ['PageUp', -pageRows],
    ['End', FAR],
    ['Home', -FAR],
  ]).get(key);
}
