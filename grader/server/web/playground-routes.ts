/** The Playground, which traces Ford-Fulkerson on any small network, and the instructor's switch that closes it. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { InputError, messageOf } from '../../input-error.js';
import { readInstance } from '../../tasks/kit/graph/files/read-network.js';
import { renderTraceSteps } from '../../tasks/max-flow/pages/trace.js';
import { statusOf } from '../refusal.js';
import { isStaff } from '../store/people.js';
import { isPlaygroundClosed, setPlaygroundClosed } from '../store/sheets.js';
import { SIGNED_IN, signedInAtMost } from './access.js';
import { sendPage } from './pages.js';
import { field, logged, openingFor, pathOf, type Site } from './site.js';

/** These limits keep a network small enough to follow by eye, and to draw without delaying other people's pages. */
const LIMITS = { characters: 2000, nodes: 12, edges: 30 };
const EXAMPLE = 's a 20\ns b 10\na b 30\na t 10\nb t 20\n';
const VIEW = { title: 'Playground', limits: LIMITS };

function trace(text: string, depthFirst: boolean): Promise<string> {
  const tooLarge = new InputError(
    `The playground takes up to ${LIMITS.nodes} nodes and ${LIMITS.edges} edges, in ${LIMITS.characters} characters.`,
  );
  // A short text can still claim millions of nodes in its header.
  if (text.length > LIMITS.characters) throw tooLarge;
  const instance = readInstance(text);
  if (instance.network.nodeCount > LIMITS.nodes || instance.network.edges.length > LIMITS.edges)
    throw tooLarge;
  return renderTraceSteps(instance, { search: depthFirst ? 'depth-first' : 'breadth-first' });
}

/** Gives an error's message, with any advice about command-line flags replaced by advice for the page. */
function inWords(error: unknown): string {
  return messageOf(error).replace(
    /\n.*--[a-z].*/,
    '\nCall the source s and the sink t, and write one edge a line.',
  );
}

export function playgroundRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  function viewFor(request: FastifyRequest) {
    const closed = isPlaygroundClosed(store);
    const practice = [...site.problems.values()]
      .filter(({ name, task }) => task.sheets && !openingFor(site, request, name))
      .map((problem) => ({ title: problem.title, path: pathOf(problem, 'practice') }));
    return { ...VIEW, closed, mayTrace: !closed || isStaff(request.person), practice };
  }

  app.get('/playground', SIGNED_IN, (request, reply) =>
    sendPage(reply, 'playground', { ...viewFor(request), network: EXAMPLE }),
  );

  app.post('/playground/access', (request, reply) => {
    const closed = field(request.body, 'closed') !== '';
    const what = closed ? 'Closed the Playground to students.' : 'Opened the Playground to students.';
    if (closed !== isPlaygroundClosed(store))
      logged(site, request, { what }, () => setPlaygroundClosed(store, closed));
    return reply.redirect('/playground', 303);
  });

  app.post('/playground', signedInAtMost(30), async (request, reply) => {
    const network = field(request.body, 'network');
    const depthFirst = field(request.body, 'search') === 'depth-first';
    const view = { ...viewFor(request), network, depthFirst };
    if (!view.mayTrace) return sendPage(reply.code(403), 'playground', view);
    try {
      return sendPage(reply, 'playground', {
        ...view,
        script: 'trace.js',
        trace: await trace(network, depthFirst),
      });
    } catch (error) {
      return sendPage(reply.code(statusOf(error)), 'playground', { ...view, error: inWords(error) });
    }
  });
}
