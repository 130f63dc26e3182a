import Ajv from 'ajv/dist/2020.js';
import { readFileSync } from 'node:fs';

// The published schema allows new keys. The tests do not, so that each key is described.
const closed = JSON.parse(
  readFileSync(new URL('../../schema/report.schema.json', import.meta.url), 'utf8'),
  (_, part) =>
    part?.type === 'object' && part.properties ? { ...part, additionalProperties: false } : part,
);
const validate = new Ajv({ allowUnionTypes: true }).compile(closed);

export const schemaErrors = (report) =>
  validate(report)
    ? []
    : validate.errors.map(
        ({ instancePath, message, params }) =>
          `${instancePath} ${message} ${JSON.stringify(params)}`,
      );
