/**
 * Sends the pages of an LTI launch, which a learning system (LMS) may show in a frame. All other pages forbid framing.
 * These pages have no navigation and use no session, since browsers withhold cookies from a frame of another site.
 */
import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { templatesIn } from '../../html/templates.js';

const render = templatesIn('grader/server/lti/templates');

const SUBMIT_SCRIPT = 'document.forms[0].submit()';
const SUBMIT_SCRIPT_SOURCE = `'sha256-${createHash('sha256').update(SUBMIT_SCRIPT).digest('base64')}'`;

interface View {
  readonly title: string;
  /** The page's form sends itself as soon as it is shown. */
  readonly submitsItself?: boolean;
  readonly [key: string]: unknown;
}

export function isInFrame(request: FastifyRequest): boolean {
  return /^i?frame$/.test(String(request.headers['sec-fetch-dest']));
}

/**
 * Only pages of `lmsOrigins` may frame the page, and its form may post only there or to the judge. Without
 * `lmsOrigins`, any site may frame it, and it may have no form.
 */
export function sendFramePage(
  reply: FastifyReply,
  template: string,
  view: View,
  lmsOrigins?: readonly string[],
): FastifyReply {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "style-src 'self'",
    'img-src data:',
    `script-src ${SUBMIT_SCRIPT_SOURCE}`,
    `form-action ${lmsOrigins ? ["'self'", ...lmsOrigins].join(' ') : "'none'"}`,
    `frame-ancestors ${lmsOrigins?.join(' ') ?? '*'}`,
  ];
  reply.raw.removeHeader('x-frame-options');
  const page = {
    title: view.title,
    content: render(template, view),
    script: view.submitsItself && SUBMIT_SCRIPT,
  };
  return reply
    .header('content-security-policy', policy.join(';'))
    .type('text/html; charset=utf-8')
    .send(render('lti-frame', page));
}
