/** The tokens of ObjectStateFormatter, ASP.NET 2.0 to 4.8. */
export const enum Token {
  Int16 = 1,
  Int32 = 2,
  Byte = 3,
  Char = 4,
  String = 5,
  DateTime = 6,
  Double = 7,
  Single = 8,
  Color = 9,
  KnownColor = 10,
  Enum = 11,
  EmptyColor = 12,
  Pair = 15,
  Triplet = 16,
  Array = 20,
  StringArray = 21,
  ArrayList = 22,
  Hashtable = 23,
  HybridDictionary = 24,
  Type = 25,
  Unit = 27,
  EmptyUnit = 28,
  EventValidation = 29,
  IndexedStringAdd = 30,
  IndexedString = 31,
  Converted = 40,
  TypeAdd = 41,
  TypeAddSystemWeb = 42,
  TypeReference = 43,
  Binary = 50,
  SparseArray = 60,
  Null = 100,
  EmptyString = 101,
  Zero = 102,
  True = 103,
  False = 104,
}

export const HEADER = [0xff, 0x01] as const;
export const PRESET_TYPES = ['System.Object', 'System.Int32', 'System.String', 'System.Boolean'];
/** After this many, the table of indexed strings starts again at slot 0. */
export const STRING_SLOTS = 255;
export const EVENT_HASH_BYTES = 16;
