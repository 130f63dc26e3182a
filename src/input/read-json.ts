import { UnpackBudget } from '../codec/unpack-budget.ts';
import { asObject, parseJson } from '../lib/json.ts';
import { parseYaml } from '../lib/yaml.ts';
import type { Input } from '../model/input.ts';
import { REPORT_FORMAT } from '../report/format.ts';
import { readReport } from '../report/read.ts';
import { looksLikeYamlCassette, readCassetteEntries } from '../sources/importers/cassette.ts';
import { readHarEntries } from '../sources/importers/har.ts';
import { fromFields } from './from-fields.ts';
import { fromRecording } from './recording.ts';

// What JSON and YAML can hold: a recording, a report, or a form's fields.

/** `readString` takes a page or a body that was copied as a string, as a console gives it. */
export function fromJson(
  text: string,
  budget: UnpackBudget,
  readString: (inner: string) => Input,
): Input | undefined {
  if (!/^[{["]/.test(text)) return undefined;
  // Entries that were copied out of a list keep their commas.
  const json =
    parseJson(text) ??
    (/^\{[^]*\},?$/.test(text.slice(0, 1) + text.slice(-2))
      ? parseJson(`[${text.replace(/,$/, '')}]`)
      : undefined);
  if (typeof json === 'string')
    return /__[A-Z]|<\w/.test(json) && json.length < text.length && !json.startsWith('"')
      ? readString(json)
      : undefined;
  if (json === undefined) {
    const isCutFile = /^\{\s*"(log|format)"/.test(text.slice(0, 100));
    return isCutFile
      ? {
          kind: 'JSON file',
          states: [],
          isCertain: true,
          isUnreadable: true,
          message:
            'This HAR file or report is not valid JSON. It was probably cut short; save it again.',
        }
      : undefined;
  }
  const entries = readHarEntries(json, budget);
  if (entries) return fromRecording(entries);
  const object = asObject(json);
  if (object.format === REPORT_FORMAT) return readReport(object);
  const members = [object, ...Object.values(object).map(asObject)].flatMap((each) =>
    Object.entries(each),
  );
  return (
    fromCassette(json, budget) ??
    fromFields(
      'JSON object',
      members.flatMap(([name, value]) => (typeof value === 'string' ? [{ name, value }] : [])),
    )
  );
}

export function fromYaml(text: string, budget: UnpackBudget): Input | undefined {
  return looksLikeYamlCassette(text) ? fromCassette(parseYaml(text), budget) : undefined;
}

function fromCassette(data: unknown, budget: UnpackBudget): Input | undefined {
  const entries = readCassetteEntries(data, budget);
  return entries && fromRecording(entries, 'test cassette');
}
