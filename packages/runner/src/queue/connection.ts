import type { Redis, RedisOptions } from 'ioredis';
import { parseQueueUrl, refuseQueue } from './queue-url.js';

export interface Connection {
  redis: Redis;
  /** Host and port only, since the URL may hold a password. */
  place: string;
  /** Why it is not connected; undefined while it is. */
  fault(): string | undefined;
}

export interface ConnectionOptions {
  /** `redis://` or, for TLS, `rediss://`. */
  url: string;
  /** Called when the connection is made, and with the cause when it is lost or cannot be made. */
  onConnection?: (fault: string | undefined) => void;
}

const CONNECT_MS = 3000;
const RETRY_MS = 250;

/** Resolves after the first attempt, whether or not it succeeded, and goes on trying for as long as it is open. */
export async function connect(
  { url, onConnection }: ConnectionOptions,
  options: RedisOptions,
): Promise<Connection> {
  const { href, hostname, port } = parseQueueUrl(url);
  const place = `${hostname}:${port || 6379}`;
  const { Redis } = await import('ioredis');
  const redis = new Redis(href, {
    connectTimeout: CONNECT_MS,
    retryStrategy: () => RETRY_MS,
    // The check is INFO, which many ACLs deny. A Redis that is still loading says so to any other command too.
    enableReadyCheck: false,
    ...options,
  });
  redis.on('error', ({ command }: Error & { command?: { name: string } }) => {
    // Left alone, ioredis would go on with database 0.
    if (command?.name === 'select') redis.stream.destroy();
  });
  let fault: string | undefined;
  await new Promise<void>((attempted) => {
    const silence = setTimeout(() => report('it does not answer'), CONNECT_MS);
    function report(cause: string | undefined): void {
      // Each failed retry is not news.
      if (!cause || !fault) onConnection?.(cause);
      // A connection that closes after an error would otherwise hide that error.
      fault =
        cause && /^(Connection is closed|Stream isn't writeable)/.test(cause) ? (fault ?? cause) : cause;
      clearTimeout(silence);
      attempted();
    }
    // It is also "ready" on the socket that a refused SELECT has just ended.
    redis.on('ready', () => redis.stream.destroyed || report(undefined));
    redis.on('error', (error: NodeJS.ErrnoException) => report(error.message || error.code || error.name));
    redis.on('reconnecting', () => report(fault ?? 'the connection was closed'));
  });
  if (fault?.includes('DB index')) {
    redis.disconnect();
    refuseQueue(`the Redis at ${place} has no database ${redis.options.db}`);
  }
  return { redis, place, fault: () => fault };
}
