/**
 * The keys and messages that senders and workers exchange through Redis, and the checks on what is read back. A job
 * holds only the hashes of its problem and its submission, which are stored under keys of their own.
 */
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { packagePath } from '../package-root.js';
import type { Problem } from '../problem/problem.js';
import { gradingOf, type Result, type Results } from '../result/result.js';
import type { Progress, JudgeRequest } from './backend.js';

export const QUEUE_NAME = 'flowjudge';

/** Workers keep setting this key, which expires soon after the last of them is gone. */
export const HEARTBEAT_KEY = 'flowjudge:worker';

export function payloadKey(hash: string): string {
  // Workers of the first release look under this prefix. They must find the payload before they can report that their
  // build differs.
  return `flowjudge:parcel:${hash}`;
}

export interface JobData {
  /** The sender's `buildId`. Another build might make other tests from the same problem, or judge them otherwise. */
  readonly judgeVersion: string;
  readonly allowUnsandboxed: boolean;
  readonly problem: string;
  readonly submission: string;
}

/** A worker that may not take a job puts it back, and says why in place of its progress. */
export type JobProgress = Progress | { readonly declined: string };

/** A worker's answer. `resend` means that a payload had expired or was damaged. */
export type Reply =
  | { readonly resend: true }
  | { readonly result: unknown; readonly sandboxed: boolean; readonly seed?: unknown };

// The schemas are our own. Checking them against the meta-schema would add to the start of every process.
const ajv = new Ajv({ validateSchema: false });
const allOf = (properties: Record<string, object>) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});
const hash = { type: 'string', pattern: '^[0-9a-f]{64}$' };
const natural = { type: 'integer', minimum: 0 };
const line = { type: 'string', maxLength: 300 };

export const isJobData = ajv.compile<JobData>(
  allOf({ judgeVersion: line, allowUnsandboxed: { type: 'boolean' }, problem: hash, submission: hash }),
);

export const isJobProgress = ajv.compile<JobProgress>({
  oneOf: [allOf({ done: natural, total: natural }), allOf({ declined: line })],
});

export const isReply = ajv.compile<Reply>({
  oneOf: [allOf({ resend: { const: true } }), allOf({ result: {}, sandboxed: { type: 'boolean' } })],
});

const isResults = ajv.compile<Results>(
  JSON.parse(readFileSync(packagePath('schemas', 'results.schema.json'), 'utf8')) as object,
);

/** Gives a worker's result. Throws unless it is well formed, and is about this submission and these tests. */
export function checkResult(claimed: unknown, work: JudgeRequest, problem: Problem): Result {
  const refusal = (why: string) => new Error(`a worker's result was refused: ${why}`);
  const results: unknown = { ...gradingOf(problem, true), submissions: [claimed] };
  if (!isResults(results)) throw refusal(ajv.errorsText(isResults.errors?.slice(0, 1)));
  const result = results.submissions[0]!;
  if (result.id !== work.id) throw refusal('it is about another submission');
  if (result.score < 0 || result.score > result.maxScore) throw refusal('its score is out of range');

  const names = ({ tests }: Problem | Result) => tests.map(({ group, name }) => `${group}/${name}`).join();
  const hidden = ({ groups }: Problem | Result) =>
    groups.map(({ name, hidden }) => `${name} ${hidden}`).join();
  const fits =
    work.input === undefined
      ? names(result) === names(problem) && hidden(result) === hidden(problem)
      : ['', 'input/input'].includes(names(result));
  if (!fits) throw refusal('it is about other tests');
  return result;
}
