import { execFileSync } from 'node:child_process';
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from '@valvepoint/server';
import { expect, it } from 'vitest';
import { clientFor, serveCommand } from '../service/harness.js';
import { runCli, runJson, temporaryFolder } from '../support/cli.js';

/** A certificate for loopback. Without an issuer it is its own CA. */
function certificate(name, issuer) {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -addext subjectAltName=IP:127.0.0.1';
  const signing = issuer ? ['-CA', issuer.cert, '-CAkey', issuer.key] : [];
  execFileSync(
    'openssl',
    [...request.split(' '), ...signing, '-subj', `/CN=${name}`, '-out', cert, '-keyout', key],
    {
      stdio: 'pipe',
    },
  );
  return { cert, key, pem: { cert: readFileSync(cert), key: readFileSync(key) } };
}

const certificates = (...names) => names.map((name) => certificate(name));
const told = (pattern) => ({ code: 'unavailable', message: expect.stringMatching(pattern) });

function fileWith(content) {
  const path = join(temporaryFolder(), 'given.pem');
  writeFileSync(path, content);
  return path;
}

it('with TLS and a token, serves only a caller who has both', async () => {
  const own = certificate('server');
  const token = 'correct-horse';
  const { address } = await serveCommand(['--tls-cert', own.cert, '--tls-key', own.key, '--token', token]);
  const args = ['solve', 'valve-40', '--remote', address, '--tls-ca', own.cert];
  expect((await runJson(args, { env: { VALVEPOINT_TOKEN: token } })).json.cost).toBeCloseTo(121412.54, 2);
  expect(await runCli(args)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('token is missing or wrong'),
  });
});

it('tells a client which side of TLS does not fit', async () => {
  const [own, other] = certificates('server', 'other');
  const [secure, plain] = await Promise.all([
    serveCommand(['--tls-cert', own.cert, '--tls-key', own.key]),
    serveCommand(),
  ]);
  const byName = secure.address.replace('127.0.0.1', 'localhost');
  for (const [address, tls, words] of [
    [secure.address, false, /if it uses TLS, give --tls/],
    [secure.address, true, /^the certificate of the server .* not trusted: self.signed.*--tls-ca/],
    [secure.address, { ca: other.pem.cert }, /^the certificate of the server .* not trusted/],
    [byName, { ca: own.pem.cert }, /^the certificate of the server .* not trusted: Hostname/],
    [plain.address, true, /^the server at \S+ does not use TLS/],
  ])
    await expect(clientFor({ address, tls }).listCases()).rejects.toMatchObject(told(words));
  plain.child.kill();
  await plain.finished;
  await expect(clientFor({ address: plain.address, tls: true }).listCases()).rejects.toMatchObject(
    told(/^cannot reach the server .*ECONNREFUSED/),
  );
});

it('with mutual TLS, serves only a certificate that its CA signed', async () => {
  const [own, friend, stranger] = certificates('server', 'friend', 'stranger');
  const { address, waitFor } = await serveCommand([
    '--tls-cert',
    own.cert,
    '--tls-key',
    own.key,
    '--tls-client-ca',
    friend.cert,
  ]);
  const solveAs = (identity) =>
    clientFor({ address, tls: { ca: own.pem.cert, ...identity } }).solve({ target: 'valve-3' });
  expect((await solveAs(friend.pem)).status).toBe('optimal');
  expect((await solveAs(certificate('signed', friend).pem)).status).toBe('optimal');
  await expect(solveAs({})).rejects.toMatchObject(told(/^the server at \S+ requires a client certificate/));
  await expect(solveAs(stranger.pem)).rejects.toMatchObject(
    told(/^the server .* rejected the client certificate/),
  );
  await waitFor(/SELF_SIGNED.*a client certificate was rejected/);
});

it('takes a key and its chain in one file, and a bundle of CAs as Windows saves it', async () => {
  const [root, other] = certificates('root', 'other');
  const middle = certificate('middle', root);
  const own = certificate('own', middle);
  const whole = fileWith(`${own.pem.key}${own.pem.cert}${middle.pem.cert}`);
  const bundle = fileWith(`\ufeff${other.pem.cert}# Ours\n${root.pem.cert}`.replaceAll('\n', '\r\n'));
  const { address } = await serveCommand([
    '--tls-cert',
    whole,
    '--tls-key',
    whole,
    '--tls-client-ca',
    bundle,
  ]);
  const identity = ['--tls-ca', bundle, '--tls-client-cert', whole, '--tls-client-key', whole];
  expect((await runJson(['solve', 'valve-3', '--remote', address, ...identity])).json.status).toBe('optimal');
});

it('refuses what is not a certificate or a key, wherever it is given', async () => {
  const own = certificate('server');
  const { address } = await serveCommand(['--tls-cert', own.cert, '--tls-key', own.key]);
  const [cert, key] = [String(own.pem.cert), String(own.pem.key)];
  const locked = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'secret' };
  const notCertificates = [
    [key, 'holds no certificate, but "PRIVATE KEY"'],
    [Buffer.alloc(0), 'is not in PEM format'],
    [new X509Certificate(cert).raw, 'is not in PEM format'],
    ['-----BEGIN CERTIFICATE-----\nbm8=\n-----END CERTIFICATE-----\n', 'certificate 1 cannot be read'],
    [cert + cert.slice(0, 200), 'certificate 2 cannot be read'],
  ];
  const faults = {
    ca: [...notCertificates, [certificate('leaf', own).pem.cert, 'no root certificate.*CN=server']],
    cert: notCertificates,
    key: [
      [cert, 'holds no private key, but "CERTIFICATE"'],
      [key.slice(0, 100), 'is damaged'],
      [createPrivateKey(key).export(locked), 'passphrase'],
    ],
  };
  const commands = [
    [['serve', '--port', '0'], { ca: '--tls-client-ca', cert: '--tls-cert', key: '--tls-key' }],
    [
      ['solve', 'valve-3', '--remote', address],
      { ca: '--tls-ca', cert: '--tls-client-cert', key: '--tls-client-key' },
    ],
  ];
  for (const [part, wrongs] of Object.entries(faults)) {
    for (const [pem, words] of wrongs) {
      const tls = { ca: cert, cert, key, [part]: pem };
      const refusal = { code: 'invalid-input', message: expect.stringMatching(words) };
      const serving = startServer({ modules: [], port: 0, workers: 1, tls: { ...tls, clientCa: tls.ca } });
      await expect(serving.then((server) => server.close(0))).rejects.toMatchObject(refusal);
      await expect(async () => clientFor({ address, tls }).listCases()).rejects.toMatchObject(refusal);
    }
    const [[pem, words]] = wrongs;
    const paths = { ca: own.cert, cert: own.cert, key: own.key, [part]: fileWith(pem) };
    for (const [args, flags] of commands)
      expect(
        await runCli([...args, ...Object.keys(flags).flatMap((each) => [flags[each], paths[each]])]),
      ).toMatchObject({ code: 2, stderr: expect.stringContaining(`${flags[part]} ${words}`) });
  }
});

it('refuses a key that is not the certificate’s', async () => {
  const [own, other] = certificates('server', 'other');
  const run = await runCli(['serve', '--port', '0', '--tls-cert', own.cert, '--tls-key', other.key]);
  expect(run).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('the certificate and key cannot be used'),
  });
});
