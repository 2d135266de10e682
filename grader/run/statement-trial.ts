/**
 * Runs a notebook, or a Python script under a driver, on a sample, to find the top-level statements that fail, wait for
 * input or are slow. Only those may be left out. languages/python/flowjudge_trial.py writes the record that is read
 * here.
 */
import { oneLine } from '../text/printable.js';
import type { Delivery, Executable, Sample } from './executable.js';
import type { StatementPlan } from './languages/language.js';
import type { Outcome } from './session.js';

/** A statement that cannot simply be run in every test. */
export interface TroubledStatement {
  readonly key: string;
  readonly kind: 'error' | 'input' | 'slow';
  /** The names that the statement would have defined. */
  readonly names: readonly string[];
  /** What is wrong, as words that can follow "It", such as "waits for input". */
  readonly reason: string;
}

export interface TrialFindings {
  /** The statements, in the order in which they were found. */
  readonly troubles: readonly TroubledStatement[];
  /** The libraries that were replaced by stand-ins. */
  readonly standIns: ReadonlySet<string>;
  /** The magics and shell commands that were not run. */
  readonly notRun: ReadonlySet<string>;
  /** Functions that are still to be called, and that a later statement overwrote. */
  readonly restored: ReadonlySet<string>;
  /** Whether the student's files print while a driver imports them. */
  readonly printed: boolean;
}

const RECORD = 'flowjudge-trial';
/** Every test pays again for the top-level statements, so together they may take only this share of its CPU limit. */
const BUDGET_SHARE = 1 / 4;
/** Leaving one statement out can make another fail, so the trial is repeated until it finds nothing new. */
const MOST_ROUNDS = 8;
const SLOW = 'is too slow to run before every test';

interface Request<Failure> {
  readonly build: (plan: StatementPlan) => Promise<{ readonly program: Executable } | Failure>;
  readonly sample: Sample;
  readonly delivery: Delivery;
  readonly cpuLimitMs: number;
}

/** Runs the trial. If the program does not compile, the result is the failure that `build` gave. */
export async function tryStatements<Failure extends { readonly program?: undefined }>({
  build,
  sample,
  delivery,
  cpuLimitMs,
}: Request<Failure>): Promise<TrialFindings | Failure> {
  const budgetSeconds = (cpuLimitMs / 1000) * BUDGET_SHARE;
  // A round may take two seconds more than a test, since it goes on after interrupting slow statements.
  const roundSeconds = 2 + cpuLimitMs / 1000;
  const trial = {
    record: RECORD,
    inputFiles: delivery.inputFile ? [delivery.inputFile] : [],
    budgetSeconds,
    roundSeconds,
  };
  const troubles: TroubledStatement[] = [];
  for (let round = 1; ; round++) {
    const built = await build({ leftOut: troubles.map(({ key }) => key), tolerated: [], origins: {}, trial });
    if (!built.program) return built;
    const limitMs = roundSeconds * 1000 + cpuLimitMs;
    const outcome = await built.program
      .run(sample.input, {
        ...delivery,
        placeholders: sample.placeholders,
        record: RECORD,
        cpuLimitMs: limitMs,
        wallLimitMs: limitMs,
        strict: true,
      })
      .finally(() => built.program.close());
    const events = eventsIn(outcome.stdout);
    const found = [...reported(events), ...overBudget(events, budgetSeconds), ...fatal(events, outcome)];
    troubles.push(...new Map(found.map((trouble) => [trouble.key, trouble])).values());
    if (found.length > 0 && round < MOST_ROUNDS) continue;

    const subjectsOf = (name: string) =>
      new Set(events.filter(({ event }) => event === name).map(({ subject }) => oneLine(subject, 60)));
    const printed = subjectsOf('printed').size > 0;
    return {
      troubles,
      standIns: subjectsOf('stand-in'),
      notRun: subjectsOf('not-run'),
      restored: subjectsOf('restored'),
      printed,
    };
  }
}

interface TrialEvent {
  readonly event: string;
  /** A statement's key, or a name. */
  readonly subject: string;
  readonly names: readonly string[];
  readonly detail: string;
}

/** The student's code can write to the record too, so nothing in it is trusted to be well formed. */
function eventsIn(record: string): TrialEvent[] {
  return record.split('\n').flatMap((line) => {
    try {
      const fields = JSON.parse(line) as [string, string?, string[]?, string?];
      const [event, subject = '', names = [], detail = ''] = fields;
      return {
        event: String(event),
        subject: String(subject),
        names: names.map(String),
        detail: String(detail),
      };
    } catch {
      return [];
    }
  });
}

function reported(events: readonly TrialEvent[]): TroubledStatement[] {
  return events.flatMap(({ event: kind, subject: key, names, detail }): TroubledStatement[] => {
    if (kind === 'input') return [{ key, kind, names, reason: 'waits for input' }];
    if (kind === 'slow') return [{ key, kind, names, reason: SLOW }];
    if (kind !== 'error') return [];
    const reason = detail.startsWith('SystemExit')
      ? 'ends the program'
      : `fails with ${oneLine(detail, 200)}`;
    return [{ key, kind, names, reason }];
  });
}

/** The slowest statements, as many as must go for the rest to fit the budget. */
function overBudget(events: readonly TrialEvent[], budgetSeconds: number): TroubledStatement[] {
  let total = 0;
  return events
    .filter(({ event }) => event === 'cost')
    .sort((a, b) => Number(a.detail) - Number(b.detail))
    .filter(({ detail }) => (total += Number(detail)) > budgetSeconds)
    .map(({ subject: key, names }) => ({ key, kind: 'slow', names, reason: SLOW }));
}

/** The statement that was under way when the whole trial crashed or was stopped. */
function fatal(events: readonly TrialEvent[], { ending }: Outcome): TroubledStatement[] {
  const running: string[] = [];
  for (const { event, subject } of events) {
    if (event === 'start') running.push(subject);
    else if (event === 'end') running.pop();
    else if (event === 'unfinished') return [];
  }
  return running.slice(-1).map((key) => ({ key, kind: 'slow', names: [], reason: reasonFor(ending) }));
}

function reasonFor({ kind }: Outcome['ending']): string {
  if (kind === 'cpu' || kind === 'wall') return SLOW;
  if (kind === 'exit' || kind === 'signal') return 'ends the program';
  return `passes the ${kind} limit`;
}
