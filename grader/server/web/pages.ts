/** Renders pages from templates, sends downloads, and serves the stylesheet and scripts. */
import { readFileSync } from 'node:fs';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { sha256 } from '../../hash.js';
import { loadTemplates, script, stylesheet } from '../../html/templates.js';
import { packagePath } from '../../package-root.js';
import { similarityStyles } from '../../similarity/page.js';
import { refusal } from '../refusal.js';
import { openRequestCount } from '../store/comments.js';
import { isStaff } from '../store/people.js';
import { isDraft } from '../store/rules.js';
import { isAuthored } from '../store/versions.js';
import { ANYONE, cookieOptions } from './access.js';
import { field, type Site } from './site.js';

declare module 'fastify' {
  interface FastifyInstance {
    site: Site;
  }
}

const read = (file: string) => readFileSync(packagePath('grader/server/web/assets', file), 'utf8');

const templates = loadTemplates(['grader/server/web/templates', 'grader/server/lti/templates']);

const ASSETS = new Map([
  ['style.css', [stylesheet(), similarityStyles(), read('site.css')].join('\n')],
  ['site.js', read('site.js')],
  // The build bundles it with CodeMirror.
  ['editor.js', readFileSync(packagePath('dist', 'grader', 'server', 'web', 'assets', 'editor.js'), 'utf8')],
  ['progress.js', read('progress.js')],
  ['class.js', script('class')],
  ['trace.js', script('trace')],
]);
const assetVersion = sha256([...ASSETS.values()].join()).slice(0, 8);

interface View {
  readonly title: string;
  readonly script?: 'editor.js' | 'progress.js' | 'class.js' | 'trace.js';
  readonly [key: string]: unknown;
}

export function sendPage(reply: FastifyReply, template: string, view: View): FastifyReply {
  const { request } = reply;
  const hasForms = request.person !== undefined || template === 'sign-in';
  const staff = isStaff(request.person);
  const { store, troubles } = reply.server.site;
  // The tabs of a problem's pages show staff whether it is a draft, and whether it can be edited.
  const name = staff && field(view.problem, 'name');
  const context = {
    ...(name && { draft: isDraft(store, name), editable: isAuthored(store, name) }),
    ...view,
    assetVersion,
    me: request.person,
    staff,
    troubles: troubles().flatMap((trouble) => (staff ? trouble.forStaff : (trouble.forStudents ?? []))),
    openRequests: staff && openRequestCount(store),
    instructor: request.person?.role === 'instructor',
    csrf: hasForms && reply.generateCsrf(cookieOptions(request)),
  };
  const content = templates.get(template)!(context);
  return reply.type('text/html; charset=utf-8').send(templates.get('layout')!({ ...context, content }));
}

/** Sends a file as an attachment, so that a browser never shows it as a page, whatever it holds. */
export function sendDownload(
  reply: FastifyReply,
  fileName: string,
  content: string | Buffer | NodeJS.ReadableStream,
  type = 'application/octet-stream',
): FastifyReply {
  const plain = fileName.replace(/[^\w.-]/g, '_');
  const percentEncoded = Buffer.from(fileName).toString('hex').replace(/../g, '%$&');
  const names = `filename="${plain}"${plain === fileName ? '' : `; filename*=UTF-8''${percentEncoded}`}`;
  return reply.type(type).header('content-disposition', `attachment; ${names}`).send(content);
}

/** Gives a data: address, for a link that saves a CSV file which the server does not keep. */
export function csvAddress(content: string | Uint8Array): string {
  return `data:text/csv;base64,${Buffer.from(content).toString('base64')}`;
}

export function assetRoutes(app: FastifyInstance): void {
  app.get('/assets/:file', ANYONE, (request, reply) => {
    const file = field(request.params, 'file');
    const text = ASSETS.get(file);
    if (text === undefined) throw refusal(404, 'There is no such file.');
    return reply
      .type(`text/${file.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`)
      .header('cache-control', 'public, max-age=86400')
      .send(text);
  });
}
