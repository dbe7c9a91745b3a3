// TLS passes over whatever it cannot read in a PEM file, and would then have no certificate, or trust nobody.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { fieldError, quote } from '@valvepoint/core';

/** One side's PEM text. */
export type Pems = Partial<Record<'cert' | 'key' | 'ca', string | Buffer>>;

const LABEL = /^\ufeff?-----BEGIN ([A-Z\d ]{1,40})-----/gm;
const CERTIFICATE = /^\ufeff?-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----[^-]*(?:-----END [^\n]*)?/gm;

/** Throws unless each is what its name says. `names` are what the message calls them. */
export function checkPems({ cert, key, ca }: Pems, names: Record<keyof Pems, string>): void {
  const [own] = cert === undefined ? [] : certificatesIn(String(cert), names.cert);
  if (key !== undefined) {
    const privateKey = keyIn(String(key), names.key);
    if (own && !own.checkPrivateKey(privateKey))
      refuse(`the certificate and key cannot be used: ${names.key} does not belong to ${names.cert}`);
  }
  if (ca === undefined) return;
  const trusted = certificatesIn(String(ca), names.ca);
  // A chain must end at a root, unless the file marks a certificate as trusted.
  const isRoot = (each: X509Certificate): boolean => each.subject === each.issuer || each.checkIssued(each);
  if (!trusted.some(isRoot) && !ca.includes('BEGIN TRUSTED'))
    refuse(
      `${names.ca} holds no root certificate, so nobody would be trusted; add that of ${quote(String(trusted.at(-1)?.issuer).replaceAll('\n', ', '))}`,
    );
}

function refuse(message: string): never {
  throw fieldError([{ path: 'tls', message }]);
}

function refuseKind(text: string, name: string, wanted: string): never {
  const [found] = text.matchAll(LABEL);
  return refuse(
    found
      ? `${name} holds no ${wanted}, but ${quote(found[1])}`
      : `${name} is not in PEM format; expected a ${wanted} that starts with -----BEGIN`,
  );
}

function certificatesIn(text: string, name: string): X509Certificate[] {
  const blocks = text.match(CERTIFICATE) ?? refuseKind(text, name, 'certificate');
  return blocks.map((block, index) => {
    try {
      return new X509Certificate(block);
    } catch {
      return refuse(`${name} is damaged: its certificate ${index + 1} cannot be read`);
    }
  });
}

function keyIn(text: string, name: string): ReturnType<typeof createPrivateKey> {
  if (!text.includes('PRIVATE KEY-----')) refuseKind(text, name, 'private key');
  try {
    return createPrivateKey(text);
  } catch {
    return refuse(
      /BEGIN ENCRYPTED|,ENCRYPTED/.test(text)
        ? `${name} is locked with a passphrase; write it without one, with "openssl pkey"`
        : `${name} is damaged: its private key cannot be read`,
    );
  }
}
