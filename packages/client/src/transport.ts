import {
  Client,
  credentials,
  Metadata,
  status,
  type ChannelCredentials,
  type ClientReadableStream,
  type MethodDefinition,
  type ServiceError,
} from '@grpc/grpc-js';
import { checkLimit, fieldError, LIMITS, messageOf, ValvepointError, type ErrorCode } from '@valvepoint/core';
import { connectionFault } from './connection-fault.js';
import { watchLiveness } from './liveness.js';
import type { ClientOptions } from './options.js';
import { isLoopback } from './wire/loopback.js';
import { checkPems } from './wire/pem.js';
import { decodeDetails, DETAILS_KEY } from './wire/rich-error.js';

/** gRPC calls as promises and async iterables, which throw `ValvepointError` and which `cancel` cancels. */
export interface Transport {
  unary<In, Out>(method: MethodDefinition<In, Out>, request: In, cancel?: AbortSignal): Promise<Out>;
  stream<In, Out>(method: MethodDefinition<In, Out>, request: In, cancel?: AbortSignal): AsyncIterable<Out>;
  duplex<In, Out>(method: MethodDefinition<In, Out>, first: In, cancel?: AbortSignal): Duplex<In, Out>;
  close(): void;
}

export interface Duplex<In, Out> {
  /** A request that cannot be sent cancels the call. */
  send(request: In): Promise<void>;
  end(): void;
  /** Leaving it cancels the call. */
  responses: AsyncGenerator<Out, void, void>;
}

const asEncoded = (bytes: Buffer): Buffer => bytes;

export function openTransport(options: ClientOptions): Transport {
  const client = new Client(`dns:${options.address}`, credentialsFor(options), {
    'grpc.max_receive_message_length': LIMITS.bytes,
    'grpc.max_reconnect_backoff_ms': 2000,
    'grpc.enable_channelz': 0,
    // A proxy named in the environment would see a token that was meant to stay on this machine.
    'grpc.enable_http_proxy': isLoopback(options.address.replace(/:\d+$/, '')) ? 0 : 1,
    'grpc.use_local_subchannel_pool': 1,
  });
  const metadata = new Metadata();
  if (options.token) metadata.set('authorization', `Bearer ${options.token}`);
  const watch = watchLiveness(client);
  const silence = (): ValvepointError =>
    new ValvepointError('unavailable', `the server at ${options.address} has stopped answering`);

  async function* responsesOf<Out>(
    call: ClientReadableStream<Out>,
    cancel?: AbortSignal,
  ): AsyncGenerator<Out, void, void> {
    const abort = (): void => call.cancel();
    const watched = watch(abort);
    cancel?.addEventListener('abort', abort);
    // Cancelling raises an error of its own, which may come after the loop has left.
    call.on('error', () => {});
    try {
      yield* call;
    } catch (error) {
      throw watched.end() ? silence() : fromServiceError(error as ServiceError, options);
    } finally {
      watched.end();
      cancel?.removeEventListener('abort', abort);
      // Leaving the loop does not cancel the call by itself.
      abort();
    }
  }

  return {
    unary: (method, request, cancel) =>
      new Promise((resolve, reject) => {
        const call = client.makeUnaryRequest(
          method.path,
          asEncoded,
          method.responseDeserialize,
          encode(method, request, cancel),
          metadata,
          (error, response) => {
            cancel?.removeEventListener('abort', abort);
            if (watched.end()) reject(silence());
            else if (error) reject(fromServiceError(error, options));
            else resolve(response as NonNullable<typeof response>);
          },
        );
        const abort = (): void => call.cancel();
        const watched = watch(abort);
        cancel?.addEventListener('abort', abort);
      }),
    async *stream(method, request, cancel) {
      const bytes = encode(method, request, cancel);
      const call = client.makeServerStreamRequest(
        method.path,
        asEncoded,
        method.responseDeserialize,
        bytes,
        metadata,
      );
      yield* responsesOf(call, cancel);
    },
    duplex(method, first, cancel) {
      const opening = encode(method, first, cancel);
      const call = client.makeBidiStreamRequest(method.path, asEncoded, method.responseDeserialize, metadata);
      const responses = responsesOf(call, cancel);
      call.write(opening);
      return {
        async send(request) {
          try {
            call.write(encode(method, request, cancel));
          } catch (error) {
            await responses.return();
            throw error;
          }
        },
        end: () => void call.end(),
        responses,
      };
    },
    close: () => client.close(),
  };
}

function encode<In, Out>(method: MethodDefinition<In, Out>, request: In, cancel?: AbortSignal): Buffer {
  if (cancel?.aborted) throw new ValvepointError('cancelled', 'the call was cancelled');
  let bytes: Buffer;
  try {
    bytes = method.requestSerialize(request);
  } catch (cause) {
    throw new ValvepointError('invalid-input', `the request cannot be sent: ${messageOf(cause)}`, { cause });
  }
  checkLimit(bytes.length, LIMITS.bytes, 'bytes in a message');
  return bytes;
}

function credentialsFor({ tls }: ClientOptions): ChannelCredentials {
  if (!tls) return credentials.createInsecure();
  const given = tls === true ? {} : tls;
  const [ca, key, cert] = [given.ca, given.key, given.cert].map((pem) =>
    pem ? Buffer.from(pem) : undefined,
  );
  checkPems({ ca, key, cert }, { ca: 'the CA', key: 'the key', cert: 'the certificate' });
  try {
    return credentials.createSsl(ca, key, cert);
  } catch (error) {
    throw fieldError([
      { path: 'tls', message: `the certificate or key cannot be used: ${messageOf(error)}` },
    ]);
  }
}

// For statuses that gRPC itself raises, which carry no details.
const CODES: Partial<Record<status, ErrorCode>> = {
  [status.CANCELLED]: 'cancelled',
  [status.DEADLINE_EXCEEDED]: 'unavailable',
  [status.RESOURCE_EXHAUSTED]: 'limit-exceeded',
  [status.UNAUTHENTICATED]: 'unavailable',
  [status.UNAVAILABLE]: 'unavailable',
  [status.UNIMPLEMENTED]: 'unavailable',
};

function fromServiceError(cause: ServiceError, options: ClientOptions): ValvepointError {
  const [bytes] = cause.metadata?.get(DETAILS_KEY) ?? [];
  const details = bytes && decodeDetails(bytes as Buffer);
  if (details) return new ValvepointError(details.code, cause.details, { issues: details.issues, cause });
  const reason = (cause.details || cause.message).replace(/\s*Resolution note:\s*$/, '');
  const message =
    cause.code === status.UNAVAILABLE
      ? connectionFault(reason, options)
      : `the call failed at ${options.address}: ${reason}`;
  return new ValvepointError(CODES[cause.code] ?? 'internal', message, { cause });
}
