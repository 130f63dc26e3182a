export interface TracedControl {
  uniqueId: string;
  typeName: string;
  /** The size that the trace gives for its own view state. */
  stateChars?: number;
  children: TracedControl[];
}
