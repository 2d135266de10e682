/** Reads multipart forms, which hold uploaded files. Nothing is unpacked here. */
import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MB } from '../../run/session.js';
import type { SourceFile } from '../../source-file.js';
import { count } from '../../text/words.js';
import { ASSIGNMENT_LIMITS } from '../authoring/files.js';
import { refusal } from '../refusal.js';
import type { Upload } from '../store/submissions.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /**
     * The route's form holds an assignment's files, which may be many and large. Such a route must be for instructors
     * alone.
     */
    holdsAssignment?: boolean;
  }
}

export const UPLOAD_MB = 5;
/** How much is read of a form from someone whose sign-in has expired: enough to show their code back. */
const SIGNED_OUT_BYTES = 128 * 1024;

/** Gives a file's name without its folders, and without characters that could disguise it. */
function baseName(sent: string): string {
  const name = sent
    .split(/[/\\]/)
    .pop()!
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '');
  return [...name].slice(-100).join('').replace(/^\.+/, '_');
}

/** Text fields by name, and the `file` field as an Upload. */
async function readForm(request: FastifyRequest): Promise<Record<string, unknown>> {
  const tooLarge = refusal(413, `A submission can be ${UPLOAD_MB} MB at most. Send the source files alone.`);
  const mostBytes = request.person ? UPLOAD_MB * MB : SIGNED_OUT_BYTES;
  const limits = { fileSize: mostBytes, fieldSize: mostBytes, files: 1, fields: 6 };
  const form = new Map<string, unknown>();
  try {
    for await (const part of request.parts({ limits })) {
      if (part.type === 'field') {
        if (part.valueTruncated) throw tooLarge;
        if (typeof part.value === 'string') form.set(part.fieldname, part.value);
      } else {
        const bytes = await part.toBuffer();
        if (part.file.truncated) throw tooLarge;
        form.set(part.fieldname, { fileName: baseName(part.filename ?? ''), bytes });
      }
    }
  } catch (error) {
    const { code } = error as { code?: string };
    if (!request.person) return Object.fromEntries(form);
    if (error === tooLarge || code === 'FST_REQ_FILE_TOO_LARGE') throw tooLarge;
    throw refusal(
      400,
      'The upload did not arrive whole, or held several files. Send one file, or one zip of them.',
    );
  }
  return Object.fromEntries(form);
}

/** Text fields by name, and every file in `files`, under the path that it has in the folder that was chosen. */
async function readAssignmentForm(request: FastifyRequest): Promise<Record<string, unknown>> {
  const { megabytes, files: most } = ASSIGNMENT_LIMITS;
  const tooLarge = refusal(
    413,
    `An upload can hold ${megabytes} MB and ${count(most, 'file')} at most. Nothing was saved.`,
  );
  // A browser sends an empty part for a file field that is left empty.
  const limits = { fileSize: megabytes * MB, fieldSize: 4096, files: most + 2, fields: 8, parts: most + 10 };
  const form = new Map<string, unknown>();
  const files: SourceFile[] = [];
  let total = 0;
  try {
    for await (const part of request.parts({ limits, preservePath: true })) {
      if (part.type === 'field') {
        form.set(part.fieldname, part.value);
        continue;
      }
      const bytes = await part.toBuffer();
      total += bytes.length;
      if (part.file.truncated || total > megabytes * MB) throw tooLarge;
      if (part.filename) files.push({ path: part.filename.normalize(), bytes });
    }
  } catch (error) {
    if (error === tooLarge || (error as { statusCode?: number }).statusCode === 413) throw tooLarge;
    throw refusal(400, 'The upload did not arrive whole. Send it again.');
  }
  return { ...Object.fromEntries(form), [FILES]: files };
}

/** The key under which a form's files are kept. It is a symbol, so that no field from a visitor can overwrite it. */
const FILES = Symbol('files');

/** The files of a form that holds an assignment's. There is at least one. */
export function filesIn(form: unknown): readonly SourceFile[] {
  const files = (form as { [FILES]?: SourceFile[] } | null | undefined)?.[FILES];
  if (!files?.length) throw refusal(400, 'Choose the files, a zip of them, or their folder.');
  return files;
}

export function fileIn(form: unknown): Upload | undefined {
  const file = (form as { file?: Partial<Upload> } | null | undefined)?.file;
  if (!Buffer.isBuffer(file?.bytes) || !file.fileName) return undefined;
  if (file.bytes.length === 0) throw refusal(400, `${file.fileName} is empty. Save it, and send it again.`);
  return { fileName: file.fileName, bytes: file.bytes };
}

export async function readUploads(app: FastifyInstance): Promise<void> {
  await app.register(multipart);
  // The form is read before the handler runs, because its CSRF token is among its parts.
  app.addHook('preValidation', async (request) => {
    if (!request.isMultipart() || request.is404) return;
    const read = request.routeOptions.config.holdsAssignment ? readAssignmentForm : readForm;
    request.body = await read(request);
  });
}
