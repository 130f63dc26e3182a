/** ASP.NET itself refuses more than 1,000 by default. */
export const MAX_FIELDS = 200_000;

export interface FormField {
  name: string;
  value: string;
  /** The real length, where the value was too long to pass on whole. */
  chars?: number;
  /** Its page is known to have it as a hidden field, so nobody typed its value. */
  isHidden?: boolean;
}

export function lengthOf(field: FormField): number {
  return field.chars ?? field.value.length;
}

/** ASP.NET compares field names without regard to case. */
export function valueOf(fields: readonly FormField[], upperCaseName: string): string | undefined {
  return fields.find((field) => field.name.toUpperCase() === upperCaseName)?.value;
}

export const STATE_FIELD = '__VIEWSTATE';

export const REQUEST_LIMIT_BYTES = 4096 * 1024;
