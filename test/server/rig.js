// Real servers, workers and Redis on loopback, and clients for them. Plain JavaScript: the benchmark uses it too.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import * as roster from '../../dist/grader/server/roster/enrol.js';
import { openStore } from '../../dist/grader/server/store/database.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bin = here('../../dist/grader/cli/main.js');

export const TINY = here('fixtures/tiny');
export const RIGHT = readFileSync(here('programs/flow.c'), 'utf8');
export const GREEDY = `#define GREEDY\n${RIGHT}`;
export const SLOW = `#define NAP_MS 150\n${RIGHT}`;

/** Asks until `probe` gives something truthy, and gives that. The limit only catches a hang. */
export async function until(probe, seconds = 200) {
  const start = Date.now();
  for (let waited = 0; waited < seconds * 1000; waited = Date.now() - start) {
    const found = await probe();
    if (found) return found;
    // The pause grows with the wait, so that a short wait ends promptly and a long one costs little.
    await sleep(Math.min(100, 15 + waited / 20));
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

const started = [];
export const stopAll = () => Promise.all(started.splice(0).map((process) => process.stop('SIGKILL')));

/** Has `stopAll` stop this too. */
export function stopLater(running) {
  started.push(running);
  return running;
}

/** A process, once its output matches `ready`. */
async function launch(command, args, ready, options) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const exited = once(child, 'exit');
  const running = {
    pid: child.pid,
    output: '',
    async stop(signal = 'SIGINT') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  stopLater(running);
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
  await until(() => {
    if (child.exitCode !== null) throw new Error(`${args.join(' ')} ended: ${running.output}`);
    return ready.test(running.output);
  });
  return running;
}

export async function serve(data, args = ['--problem', TINY], options = {}) {
  const command = [
    bin,
    'serve',
    '--data',
    data,
    ...(args.includes('--port') ? [] : ['--port', '0']),
    ...args,
  ];
  const server = await launch(process.execPath, command, /http:\S+\n/, options);
  const [address] = /http:\S+/.exec(server.output);
  return Object.assign(server, { address, instructor: /fj[0-9a-f]{40}/.exec(server.output)?.[0] });
}

export function worker(queue, args = [], options = {}) {
  return launch(
    process.execPath,
    [bin, 'worker', '--queue', queue, '--jobs', '1', ...args],
    /Judging/,
    options,
  );
}

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Starts a Redis that keeps nothing on disk, so that it is empty after a restart. */
export async function redis({ port, password } = {}) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', password ?? ''];
  const server = await launch('redis-server', args, /Ready to accept/);
  return Object.assign(server, {
    port,
    password,
    url: `redis://${password ? `:${password}@` : ''}127.0.0.1:${port}`,
  });
}

/**
 * Stands in for the 8 seconds after which Redis forgets a dead worker: its heartbeat and its jobs' locks expire now.
 * A key that would not have expired by itself in that time is left alone.
 */
export function expireDeadWorkers({ port, password }, database = 0) {
  const script = `for _, key in ipairs(redis.call('keys', '*')) do
    local left = redis.call('pttl', key)
    if left > 0 and left <= 8000 then redis.call('del', key) end
  end`;
  const env = { ...process.env, ...(password && { REDISCLI_AUTH: password }) };
  execFileSync('redis-cli', ['-p', `${port}`, '-n', `${database}`, 'eval', script, '0'], { env });
}

/** Enrols students, and gives their tokens by id. */
export function enrol(data, ids) {
  const store = openStore(data);
  const rows = ids.map((id) => ({ id, name: `Student ${id}` }));
  const { issued } = roster.enrol(store, { rows, reissue: [], revoke: [], reissueAll: false });
  store.close();
  return Object.fromEntries(issued.map(({ id, token }) => [id, token]));
}

/** Visits pages over plain HTTP as a browser would: it keeps cookies, follows redirects and submits forms. */
export function cookieJar() {
  const cookies = new Map();
  async function send(url, fields) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const post = fields && { method: 'POST', body: new URLSearchParams(fields) };
    const response = await fetch(url, { redirect: 'manual', headers: { cookie }, ...post });
    for (const line of response.headers.getSetCookie()) cookies.set(.../^(.*?)=([^;]*)/.exec(line).slice(1));
    return response;
  }
  async function visit(url, fields) {
    const response = await send(url, fields);
    const [html, next] = [await response.text(), response.headers.get('location')];
    return next ? visit(new URL(next, url)) : { url: String(url), status: response.status, html };
  }
  /** Submits the first form of a page, with its hidden fields and these. */
  function submit({ url, html }, fields = {}) {
    const hidden = [...html.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)];
    const values = Object.fromEntries(hidden.map(([, name, value]) => [name, value]));
    return visit(new URL(/action="([^"]*)"/.exec(html)[1], url), { ...values, ...fields });
  }
  return { cookies, send, visit, submit };
}

export function client({ address }, token, problem = 'tiny') {
  const send = (path, options = {}) =>
    fetch(address + path, {
      redirect: 'manual',
      ...options,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...options.headers },
    });
  const upload = (content, fileName = 'flow.c') => {
    const body = new FormData();
    body.set('file', new Blob([content]), fileName);
    return send(`/api/problems/${problem}/submissions`, { method: 'POST', body });
  };
  const submit = async (...file) => {
    const response = await upload(...file);
    if (response.status !== 202) throw new Error(`${response.status} ${await response.text()}`);
    return (await response.json()).id;
  };
  const look = async (id) => (await send(`/api/submissions/${id}`)).json();
  return {
    send,
    upload,
    submit,
    look,
    text: async (path) => (await send(path)).text(),
    post: (path, fields = {}) => send(path, { method: 'POST', body: new URLSearchParams(fields) }),
    /** Sends a form with a file in it. */
    postFile(path, content, fileName, fields = {}) {
      const body = new FormData();
      for (const [name, value] of Object.entries(fields)) body.set(name, value);
      body.set('file', new Blob([content]), fileName);
      return send(path, { method: 'POST', body });
    },
    /** The hidden field `seen` of the form that posts to `action`, on the page at `path` as it is now. */
    async seen(path, action = path) {
      const page = await (await send(path)).text();
      return new RegExp(`action="${action}"[^]*?name="seen" value="(\\w+)"`).exec(page)[1];
    },
    result: (id) => until(async () => (await look(id)).result),
  };
}

/** Every process below `pid`, from the process table. */
export function descendantsOf(pid) {
  const table = processTable();
  const below = (parent) =>
    table.filter((row) => row.parent === parent).flatMap((row) => [row.pid, ...below(row.pid)]);
  return below(pid);
}

export function stillRunning(pids) {
  return processTable().filter(({ pid, state }) => pids.includes(pid) && !state.startsWith('Z'));
}

function processTable() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([pid, parent, state]) => ({ pid: Number(pid), parent: Number(parent), state }));
}
