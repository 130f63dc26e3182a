import type { Inspection } from '../inspection/inspection.ts';
import { hasFailed, type Exchange, type Failure } from '../model/exchange.ts';
import { ReportBudget } from './budget.ts';
import { sourceFacts, stateFacts } from './facts.ts';
import { REPORT_FORMAT, REPORT_VERSION } from './format.ts';
import { controlsJson, treeJson } from './tree-json.ts';

const EXCHANGE_MEMBERS = [
  'kind',
  'url',
  'cause',
  'httpStatus',
  'redirect',
  'durationMs',
  'isCancelled',
  'isAnsweredElsewhere',
  'diagnosis',
  'fieldCount',
  'bodyBytes',
  'stateBytes',
  'served',
  'sent',
  'received',
] as const;

export interface ReportContent {
  inspections: Iterable<Inspection>;
  /** Each exchange refers to its states by their indexes in `inspections`. */
  exchanges?: readonly Exchange<number>[];
  failure?: Failure;
  /** Why there are no states. */
  message?: string;
}

/** The report's JSON, in pieces to be written one after another. */
export function* reportJson(
  { inspections, exchanges, failure, message }: ReportContent,
  budget = new ReportBudget(),
): Generator<string> {
  const head = JSON.stringify({ format: REPORT_FORMAT, version: REPORT_VERSION, message });
  yield `${head.slice(0, -1)},"states":[`;
  const sources: object[] = [];
  for (const inspection of inspections) {
    if (sources.length > 0) yield ',';
    budget.addState(inspection.state.chars);
    yield* stateJson(inspection, budget);
    sources.push(sourceFacts(inspection, budget));
  }
  // On a line of their own, so that reopening need not parse the trees.
  yield '],\n"sources":[';
  for (const [at, source] of sources.entries()) yield (at > 0 ? ',' : '') + JSON.stringify(source);
  const rest = JSON.stringify({ timeline: exchanges?.map(exchangeFacts), failure }).slice(1);
  yield `]${rest.length > 1 ? ',' : ''}${rest}\n`;
}

function* stateJson(inspection: Inspection, budget: ReportBudget): Generator<string> {
  const { tree, controlCount } = inspection.state;
  const { cuts } = budget;
  yield budget.spend(JSON.stringify(stateFacts(inspection, budget)).slice(0, -1));
  if (controlCount > 0) {
    yield ',"controls":';
    yield* controlsJson(inspection, budget);
  }
  if (tree && tree.count > 0) {
    yield ',"tree":';
    yield* treeJson(tree, budget);
  }
  yield budget.cuts > cuts ? ',"isCut":true}' : '}';
}

/** A report never holds the values of other posted fields. */
function exchangeFacts(exchange: Exchange<number>): object {
  return {
    time: new Date(exchange.time).toISOString(),
    ...Object.fromEntries(EXCHANGE_MEMBERS.map((key) => [key, exchange[key]])),
    error: hasFailed(exchange) ? (exchange.error ?? 'other') : undefined,
    fields: exchange.fields?.map(({ name, chars }) => ({ name, chars })),
  };
}
