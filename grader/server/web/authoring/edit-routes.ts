/** The routes that edit an assignment: its settings in a form, and any of its text files in the editor. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { messageOf } from '../../../input-error.js';
import { PROBLEM_FILE, STATEMENT_FILE } from '../../../problem/folder.js';
import type { SourceFile } from '../../../source-file.js';
import { checkFiles, checkPath, editedBytes, withFiles } from '../../authoring/files.js';
import { FEEDBACK_LEVELS, settingsForm, type Fields } from '../../authoring/settings-form.js';
import { refusal, statusOf } from '../../refusal.js';
import { storedBytes, storeFile } from '../../store/versions.js';
import { stamp } from '../forms.js';
import { sendDownload } from '../pages.js';
import { field, pathOf, type Site } from '../site.js';
import {
  assignmentOf,
  editableText,
  filePath,
  HOLDS_TEXT,
  saveFiles,
  sendAuthoringPage,
  type Assignment,
  type Preview,
} from './assignment.js';

/** A form that came back without being saved: as it was typed, with its preview or the reason for refusing it. */
interface Unsaved {
  readonly typed?: Fields;
  readonly preview?: Preview;
  readonly error?: string;
  /** A preview keeps the stamp that its form came with, so that saving still notices someone else's change. */
  readonly seen?: string;
}

export function editRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;
  const fileAt = ({ files }: Assignment, path: string) => files.find((file) => file.path === path);
  const stampOf = (assignment: Assignment, paths: readonly string[]) =>
    stamp(paths.map((path) => fileAt(assignment, path)?.hash));

  /**
   * Previews or saves the texts that `edit` gives, by their paths. `paths` are the files that the form showed.
   * Whatever happens, `show` gives the form back with what was typed.
   */
  async function submit(
    reply: FastifyReply,
    assignment: Assignment,
    form: {
      paths: readonly string[];
      address: string;
      edit: () => Map<string, string>;
      show: (unsaved: Unsaved) => FastifyReply;
    },
  ) {
    const { request } = reply;
    const seen = field(request.body, 'seen');
    try {
      const edited = [...form.edit()].map(([path, text]): SourceFile => {
        const old = fileAt(assignment, path);
        return { path, bytes: editedBytes(text, old && storedBytes(store, old)) };
      });
      const sizes = edited.map(({ path, bytes }) => ({ path, size: bytes.length }));
      checkFiles(withFiles(assignment.files, sizes));
      if (field(request.body, 'preview')) {
        const files = withFiles(assignment.files, edited);
        return form.show({
          seen,
          preview: { files, report: await site.assignments.preview(assignment.name, files) },
        });
      }
      if (seen && seen !== stampOf(assignment, form.paths)) {
        reply.code(409);
        return form.show({
          error:
            'Nothing was saved, because someone changed this after you opened it. Your text is below. Open this page in another tab to see theirs. Saving again replaces it with yours.',
        });
      }
      const stored = edited.map((file) => storeFile(store, file));
      return reply.redirect(
        form.address + (await saveFiles(site, request, assignment, withFiles(assignment.files, stored))),
        303,
      );
    } catch (error) {
      reply.code(statusOf(error));
      return form.show({ seen, error: messageOf(error) });
    }
  }

  function formOf({ files, problem }: Assignment) {
    return (
      problem &&
      settingsForm(
        files.map(({ path }) => path),
        (path) => editableText(site, files, path),
        problem,
      )
    );
  }

  function showSettings(
    reply: FastifyReply,
    assignment: Assignment,
    { typed, seen, ...unsaved }: Unsaved = {},
  ) {
    const form = formOf(assignment);
    const fields = typed ?? form?.fields ?? {};
    const input = (name: string) => ({ field: name, value: fields[name] });
    return sendAuthoringPage(site, reply, assignment, 'settings', {
      ...unsaved,
      section: 'settings',
      script: form && 'editor.js',
      unsaved: typed !== undefined,
      yamlPath: filePath(assignment.name, form?.file ?? PROBLEM_FILE),
      form: form && {
        file: form.file,
        fields,
        seen: seen ?? stampOf(assignment, [form.file, STATEMENT_FILE]),
        levels: Object.entries(FEEDBACK_LEVELS).map(([value, label]) => ({
          value,
          label,
          selected: value === fields.feedback,
        })),
        groups: form.groups.map((group) => ({
          ...group,
          weight: input(`weight.${group.name}`),
          hidden: input(`hidden.${group.name}`),
        })),
        parts: form.parts.map((name) => ({ name, ...input(`credit.${name}`) })),
        runLimits: form.runLimits.map(({ name, label }) => ({ label, ...input(name) })),
        ranges: form.ranges.map(({ name, label }) => ({
          label,
          least: input(`least.${name}`),
          most: input(`most.${name}`),
        })),
      },
    });
  }

  app.get('/problems/:name/edit', (request, reply) => showSettings(reply, assignmentOf(site, request)));

  app.post('/problems/:name/edit', HOLDS_TEXT, (request, reply) => {
    const assignment = assignmentOf(site, request);
    const form = formOf(assignment);
    if (!form)
      throw refusal(
        409,
        `Nothing was saved. ${PROBLEM_FILE} has a mistake that must be mended in the editor first.`,
      );
    const typed = typedFields(request, form.fields);
    return submit(reply, assignment, {
      paths: [form.file, STATEMENT_FILE],
      address: `${pathOf(assignment, 'edit')}?`,
      edit: () => form.edit(typed),
      show: (unsaved) => showSettings(reply, assignment, { ...unsaved, typed }),
    });
  });

  const pathIn = (request: FastifyRequest) => checkPath(field(request.query, 'path').trim());

  function showFile(
    reply: FastifyReply,
    assignment: Assignment,
    path: string,
    { typed, seen, ...unsaved }: Unsaved = {},
  ) {
    const exists = fileAt(assignment, path) !== undefined;
    const text = typed?.code ?? (exists ? editableText(site, assignment.files, path) : '');
    return sendAuthoringPage(site, reply, assignment, 'file', {
      ...unsaved,
      section: 'files',
      script: text === undefined ? undefined : 'editor.js',
      unsaved: typed !== undefined,
      file: { path, text, exists, editable: text !== undefined, address: filePath(assignment.name, path) },
      seen: seen ?? stampOf(assignment, [path]),
    });
  }

  app.get('/problems/:name/file', (request, reply) => {
    const [assignment, path] = [assignmentOf(site, request), pathIn(request)];
    const file = fileAt(assignment, path);
    if (file && field(request.query, 'download'))
      return sendDownload(reply, path.split('/').pop()!, storedBytes(store, file));
    return showFile(reply, assignment, path);
  });

  app.post('/problems/:name/file', HOLDS_TEXT, (request, reply) => {
    const [assignment, path] = [assignmentOf(site, request), pathIn(request)];
    if (!Object.hasOwn(request.body ?? {}, 'code'))
      throw refusal(400, 'Send the text of the file in the field "code".');
    const code = field(request.body, 'code');
    return submit(reply, assignment, {
      paths: [path],
      address: `${filePath(assignment.name, path)}&`,
      edit: () => new Map([[path, code]]),
      show: (unsaved) => showFile(reply, assignment, path, { ...unsaved, typed: { code } }),
    });
  });
}

/**
 * Reads the Settings form. A field that is not sent keeps its value. Browsers do not send an unticked box, so a group's
 * "hidden" box counts as sent whenever the group's points are.
 */
function typedFields({ body }: FastifyRequest, shown: Fields): Fields {
  const wasSent = (name: string) => Object.hasOwn(body ?? {}, name);
  const names = Object.keys(shown).filter(
    (name) => wasSent(name) || wasSent(name.replace(/^hidden\./, 'weight.')),
  );
  return { ...shown, ...Object.fromEntries(names.map((name) => [name, field(body, name)])) };
}
