export interface TracedControl {
  uniqueId: string;
  typeName: string;
  children: TracedControl[];
}
