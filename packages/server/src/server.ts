import { logVerbosity, Server, setLogVerbosity, type ServerCredentials } from '@grpc/grpc-js';
import { DispatchServiceService, JobServiceService } from '@valvepoint/client/wire';
import { LIMITS, ValvepointError } from '@valvepoint/core';
import { within } from '@valvepoint/runner';
import { joinAddress } from './address.js';
import { dispatchService } from './calls/dispatch-service.js';
import { inBytes } from './calls/handlers.js';
import { jobService } from './calls/job-service.js';
import { createRuns } from './calls/runs.js';
import { dropDistantDeadlines } from './deadlines.js';
import { DEFAULTS } from './defaults.js';
import { createDrain } from './drain.js';
import { listenersOf } from './grpc-internals.js';
import { createHealth, limitHealthRequests } from './health.js';
import { openJobStore } from './job-store.js';
import { createLogger } from './logger.js';
import { observeCalls } from './observe.js';
import type { RunningServer, ServerOptions } from './options.js';
import { addReflection } from './reflection.js';
import {
  checkExposure,
  credentialsFor,
  logRejectedCertificates,
  requireToken,
  tokenCheck,
} from './security.js';
import { limitStrangers } from './strangers.js';
import { startWorkers } from './workers.js';

const CHANNEL = {
  'grpc.max_receive_message_length': LIMITS.bytes,
  'grpc.max_send_message_length': LIMITS.bytes,
  // Pings find a client that vanished without closing its socket, so that its worker is freed.
  'grpc.keepalive_time_ms': 15_000,
  'grpc.keepalive_timeout_ms': 15_000,
  'grpc.enable_channelz': 0,
};

// A paused reader never closes its call, so a polite shutdown is given only this long.
const FAREWELL_SECONDS = 1;

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const undo: (() => unknown)[] = [];
  const release = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    return await start(options, (step) => undo.push(step), release);
  } catch (error) {
    await release();
    throw error;
  }
}

async function start(
  options: ServerOptions,
  onRelease: (step: () => unknown) => void,
  release: () => Promise<void>,
): Promise<RunningServer> {
  const { host = DEFAULTS.host, port = DEFAULTS.port, token, metricsPort } = options;
  checkExposure(host, options);
  const credentials = credentialsFor(options.tls);
  const logger = options.logger ?? createLogger(options.logLevel);
  // gRPC's own lines are not JSON, and repeat errors that are reported anyway.
  if (!process.env.GRPC_VERBOSITY) setLogVerbosity(logVerbosity.NONE);
  const health = createHealth();

  const workers = await startWorkers(options);
  onRelease(workers.close);
  const store = await openJobStore(options, workers.solvers, { health, logger });
  onRelease(() => store.close());
  const metrics =
    metricsPort === undefined
      ? undefined
      : await (
          await import('./metrics.js')
        ).startMetrics(options.metricsHost ?? DEFAULTS.host, metricsPort, workers.solvers);
  onRelease(() => metrics?.close());

  const observer = observeCalls(logger, metrics);
  const drain = createDrain();
  const server = new Server({
    ...CHANNEL,
    interceptors: [
      limitHealthRequests,
      observer.interceptor,
      ...(token ? [requireToken(token)] : []),
      drain.interceptor,
    ],
  });
  onRelease(() => server.forceShutdown());
  const runs = createRuns();
  server.addService(inBytes(DispatchServiceService), dispatchService(workers, runs));
  server.addService(inBytes(JobServiceService), jobService(store, workers.clerk, drain.dismissal));
  health.addTo(server);
  addReflection(server);
  const address = joinAddress(host, await bind(server, joinAddress(host, port), credentials));
  const listeners = listenersOf(server);
  dropDistantDeadlines(listeners);
  logRejectedCertificates(listeners, logger);
  if (token) limitStrangers(listeners, tokenCheck(token));
  logger.info({ address, tls: Boolean(options.tls), workers: workers.solvers.concurrency }, 'started');

  let closing: Promise<void> | undefined;
  async function close(seconds: number): Promise<void> {
    logger.info('draining');
    health.setDraining();
    const grace = (options.stopGraceSeconds ?? DEFAULTS.stopGraceSeconds) + FAREWELL_SECONDS;
    await drain.run({ solvers: workers.solvers, runs, store, quiet: observer.quiet }, seconds, grace);
    health.endWatches();
    await within(FAREWELL_SECONDS, new Promise((resolve) => server.tryShutdown(resolve)));
    await release();
    logger.info('stopped');
  }

  return {
    address,
    metricsAddress: metrics?.address,
    load: workers.solvers.load,
    close: (drainSeconds = DEFAULTS.drainSeconds) => (closing ??= close(drainSeconds)),
  };
}

function bind(server: Server, address: string, credentials: ServerCredentials): Promise<number> {
  return new Promise((resolve, reject) => {
    server.bindAsync(`dns:${address}`, credentials, (error, port) => {
      const cause = error && (/\[(.*)\]/.exec(error.message)?.[1] ?? error.message);
      if (error) reject(new ValvepointError('unavailable', `cannot listen on ${address}: ${cause}`));
      else resolve(port);
    });
  });
}
