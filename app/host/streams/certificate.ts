/** A self-signed X.509 certificate (RFC 5280). Node can sign and read one, but not write one. */
import { createPrivateKey, generateKeyPairSync, randomBytes, sign, X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';

const DAY_MS = 86_400_000;
/** Apple's devices refuse one that lasts much longer. */
const VALID_DAYS = 365;

const TAGS = { integer: 2, bits: 3, octets: 4, oid: 6, text: 12, time: 23, sequence: 0x30, set: 0x31 };
const FIELDS = { version: 0xa0, extensions: 0xa3, ipAddress: 0x87 };

function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size =
    length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts: Buffer[]): Buffer => der(TAGS.sequence, ...parts);
const oid = (hex: string): Buffer => der(TAGS.oid, Buffer.from(hex, 'hex'));
const extension = (id: Buffer, value: Buffer): Buffer => sequence(id, der(TAGS.octets, value));
const time = (ms: number): Buffer =>
  der(TAGS.time, Buffer.from(`${new Date(ms).toISOString().replace(/\D/g, '').slice(2, 14)}Z`));

const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'));
const COMMON_NAME = oid('550403');
const SUBJECT_ALT_NAME = oid('551d11');
const EXTENDED_KEY_USAGE = oid('551d25');
const SERVER_AUTH = oid('2b06010505070301');

/** The private key and the certificate for these IPv4 addresses, as one PEM text. */
export function makeCertificate(addresses: readonly string[], now = Date.now()): string {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const name = sequence(der(TAGS.set, sequence(COMMON_NAME, der(TAGS.text, Buffer.from('Moshdeck')))));
  const names = addresses.map((address) =>
    der(FIELDS.ipAddress, Buffer.from(address.split('.').map(Number))),
  );
  const signed = sequence(
    der(FIELDS.version, der(TAGS.integer, Buffer.from([2]))),
    // The first byte keeps the serial number positive.
    der(TAGS.integer, Buffer.from([1]), randomBytes(15)),
    ECDSA_WITH_SHA256,
    name,
    sequence(time(now - DAY_MS), time(now + VALID_DAYS * DAY_MS)),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(
      FIELDS.extensions,
      sequence(
        extension(SUBJECT_ALT_NAME, sequence(...names)),
        extension(EXTENDED_KEY_USAGE, sequence(SERVER_AUTH)),
      ),
    ),
  );
  const signature = der(TAGS.bits, Buffer.from([0]), sign('sha256', signed, privateKey));
  const certificate = new X509Certificate(sequence(signed, ECDSA_WITH_SHA256, signature));
  return `${String(privateKey.export({ type: 'pkcs8', format: 'pem' }))}${certificate.toString()}`;
}

/** The same one for as long as it serves, because a phone warns again about each new one. */
export function keptCertificate(path: string, addresses: readonly string[]): string {
  try {
    const pem = readFileSync(path, 'utf8');
    const kept = new X509Certificate(pem);
    const fresh = Date.parse(kept.validTo) > Date.now() + DAY_MS;
    const whole = kept.checkPrivateKey(createPrivateKey(pem));
    if (fresh && whole && addresses.every((address) => kept.checkIP(address))) return pem;
  } catch {
    // There is none yet, or it is damaged.
  }
  const pem = makeCertificate(addresses);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, pem, { mode: 0o600 });
  } catch {
    // It then lasts until the network is shut. Saving the show reports the folder's fault.
  }
  return pem;
}
