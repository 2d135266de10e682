/** Connects to Redis. The address may hold a password, so messages show only its host and port. */
import { isIP } from 'node:net';
import { Redis } from 'ioredis';
import { InputError } from '../input-error.js';
import { notice } from '../text/printable.js';

interface Connection {
  readonly redis: Redis;
  /** The host and port, for messages. */
  readonly where: string;
}

function optionsOf(address: string) {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(address);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|\]$/g, '');
      return {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        // Hosted Redis picks its certificate by the server name. TLS allows no IP address there.
        tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      };
    }
  } catch {
    // The parser's error is dropped, because its message would quote the address with its password.
  }
  throw new InputError('--queue takes an address of the form redis://[:PASSWORD@]HOST[:PORT][/DATABASE].', {
    remedy: 'Use rediss:// for TLS. In a password, write / as %2F, # as %23, ? as %3F and % as %25.',
  });
}

/**
 * Throws an InputError unless Redis answers now. If Redis goes away later, the connection keeps trying to reconnect.
 * `whileAway` says whether commands meanwhile wait, as BullMQ's workers need, or fail.
 */
export async function connectRedis(address: string, whileAway: 'wait' | 'fail'): Promise<Connection> {
  const options = optionsOf(address);
  const where = `${options.host}:${options.port}`;
  const redis = new Redis({
    ...options,
    lazyConnect: true,
    retryStrategy: () => 500,
    ...(whileAway === 'wait'
      ? { maxRetriesPerRequest: null }
      : { maxRetriesPerRequest: 0, enableOfflineQueue: false, commandTimeout: 30_000 }),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('no answer in 10 seconds')), 10_000);
      redis.on('error', reject);
      redis
        .connect()
        .then(() => redis.ping())
        .then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = options.password ? message.replaceAll(options.password, '***') : message;
    throw /NOAUTH|WRONGPASS/.test(message)
      ? new InputError(
          `Redis at ${where} ${options.password ? 'refused the password' : 'needs a password'}.`,
          { remedy: 'Give it as --queue redis://:PASSWORD@HOST:PORT.' },
        )
      : new InputError(`Cannot reach Redis at ${where} (${code ?? cause}).`, {
          remedy: 'Start redis-server there, or correct --queue.',
        });
  } finally {
    clearTimeout(timer);
  }

  let away = false;
  redis.on('reconnecting', () => {
    if (!away) notice(`Redis at ${where} is gone. Nothing is lost: judging goes on when it is back.`);
    away = true;
  });
  redis.on('ready', () => {
    if (away) notice(`Redis at ${where} is back.`);
    away = false;
  });
  return { redis, where };
}
