// gRPC reports every failed connection alike, and keeps the cause only as text.
import type { ClientOptions } from './options.js';

// Without "Error:" before it, the failure came after any handshake, and before the server's first word.
const HUNG_UP = /Last error: (Failed to connect|Connection closed before|(read|write) E(CONNRESET|PIPE))/;
const CERTIFICATE_ALERT = /alert (\w+ certificate|certificate \w+|unknown ca|access denied)/;
const DISTRUST = /Last error: Error[^:]*: (.*(?:certificate|\bCA\b).*?)\.?$/;

/** Says why no connection was made, given gRPC's own words. */
export function connectionFault(reason: string, { address, tls }: ClientOptions): string {
  const server = `the server at ${address}`;
  const hungUp = HUNG_UP.test(reason);
  if (!tls)
    return `cannot reach ${server}: ${hungUp ? 'it closed the connection; if it uses TLS, give --tls or --tls-ca' : reason}`;
  if (reason.includes('wrong version number')) return `${server} does not use TLS`;
  const alert = CERTIFICATE_ALERT.exec(reason)?.[1];
  if (alert || hungUp) {
    // Node's servers, and so ours, send no alert for a certificate that they distrust.
    const sign = alert ?? 'it closed the connection after the TLS handshake';
    return typeof tls === 'object' && tls.cert
      ? `${server} ${alert ? 'rejected' : 'seems to have rejected'} the client certificate (${sign}); it must be in date, and signed by the server's --tls-client-ca`
      : `${server} ${alert ? 'requires' : 'may require'} a client certificate (${sign}); give --tls-client-cert and --tls-client-key`;
  }
  const distrust = DISTRUST.exec(reason)?.[1];
  if (!distrust) return `cannot reach ${server}: ${reason}`;
  const remedy = /self.signed|unable to/.test(distrust) ? '; give its CA with --tls-ca' : '';
  return `the certificate of ${server} is not trusted: ${distrust}${remedy}`;
}
