/**
 * Packs a problem or a submission into bytes, to send it to another process or machine. A payload is one line of JSON
 * followed by the bytes of each file, and is named by its hash. Unpacking validates everything in it.
 */
import { Ajv, type ValidateFunction } from 'ajv';
import { sha256 } from '../hash.js';
import type { Problem } from '../problem/problem.js';
import type { SourceFile } from '../source-file.js';
import type { JudgeRequest } from './backend.js';

export interface Payload {
  readonly hash: string;
  readonly bytes: Buffer;
}

interface ProblemFiles {
  readonly name: string;
  readonly seed?: string;
  readonly fingerprint: string;
  readonly files: readonly SourceFile[];
}

type Packed<Content> = Omit<Content, 'files'> & { files: { path: string; size: number }[] };

// The schemas are our own. Checking them against the meta-schema would add to the start of every process.
const ajv = new Ajv({
  validateSchema: false,
  formats: {
    // A path must stay inside the folder that it is joined to.
    path: (path) => !/^[/\\]|^$|\0/.test(path) && !path.split(/[/\\]/).includes('..'),
  },
});
const text = { type: 'string' };
const path = { type: 'string', format: 'path' };
const files = {
  type: 'array',
  items: {
    type: 'object',
    required: ['path', 'size'],
    properties: { path, size: { type: 'integer', minimum: 0 } },
  },
};
const isProblem = ajv.compile<Packed<ProblemFiles>>({
  type: 'object',
  required: ['name', 'fingerprint', 'files'],
  properties: { name: path, seed: text, fingerprint: text, files },
});
const isWork = ajv.compile<Packed<JudgeRequest>>({
  type: 'object',
  required: ['id', 'files', 'notes'],
  properties: {
    id: text,
    name: text,
    late: { type: 'boolean' },
    files,
    notes: { type: 'array', items: text },
    refusal: text,
    raw: { type: 'boolean' },
    salt: text,
    sheetKeys: {
      type: 'array',
      minItems: 1,
      items: { type: 'object', properties: { seed: text, edition: { type: 'integer' } } },
    },
    input: text,
    outputOnly: { type: 'boolean' },
  },
});

export function pack(content: ProblemFiles | JudgeRequest): Payload {
  const files = content.files.map(({ path, bytes }) => ({ path, size: bytes.length }));
  const head = Buffer.from(`${JSON.stringify({ ...content, files })}\n`);
  const bytes = Buffer.concat([head, ...content.files.map((file) => file.bytes)]);
  return { hash: sha256(bytes), bytes };
}

function unpack<Content>({ bytes }: Payload, what: string, isValid: ValidateFunction<Packed<Content>>) {
  let end = bytes.indexOf('\n') + 1;
  const content: unknown = JSON.parse(bytes.toString('utf8', 0, end));
  if (!isValid(content)) throw new Error(ajv.errorsText(isValid.errors, { dataVar: `the job's ${what}` }));
  const files = content.files.map(({ path, size }) => {
    end += size;
    return { path, bytes: bytes.subarray(end - size, end) };
  });
  if (end !== bytes.length)
    throw new Error(`the files of the job's ${what} do not have the sizes that it states`);
  return { ...content, files };
}

export function unpackProblem(payload: Payload): ProblemFiles {
  return unpack<ProblemFiles>(payload, 'problem', isProblem);
}

export function unpackWork(payload: Payload): JudgeRequest {
  return unpack<JudgeRequest>(payload, 'submission', isWork);
}

const payloads = new WeakMap<Problem, Payload>();

export function payloadOf(problem: Problem): Payload {
  const { name, seed, fingerprint } = problem;
  const payload = payloads.get(problem) ?? pack({ name, seed, fingerprint, files: problem.files });
  payloads.set(problem, payload);
  return payload;
}
