/** The judge's own key, with which it signs what it sends to the LMS. It is kept in the data folder. */
import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto';
import { SignJWT, type JWK, type JWTPayload } from 'jose';
import { sha256 } from '../../hash.js';
import type { Store } from '../store/database.js';

export interface ToolKey {
  /** The public half in the two forms that an LMS takes. */
  readonly pem: string;
  readonly jwk: JWK;
  /** Adds the times of issue and expiry. */
  sign(claims: JWTPayload): Promise<string>;
}

/** A message is dated a little early, since an LMS whose clock is behind refuses one from the future. */
const EARLY_SECONDS = 30;
const VALID_SECONDS = 300;

function privatePem(store: Store): string {
  const stored = store.first<{ pem: string }>('SELECT pem FROM lti_key');
  if (stored) return stored.pem;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  store.run('INSERT INTO lti_key VALUES (:pem)', { pem });
  return pem;
}

/** Loads the key. The first call for a data folder generates it. */
export function toolKeyOf(store: Store): ToolKey {
  const privateKey = createPrivateKey(privatePem(store));
  const publicKey = createPublicKey(privateKey);
  const pem = publicKey.export({ type: 'spki', format: 'pem' }).toString();
  const header = { alg: 'RS256', kid: sha256(pem).slice(0, 20) };
  return {
    pem,
    jwk: { ...publicKey.export({ format: 'jwk' }), ...header, use: 'sig' },
    sign(claims) {
      const issued = Math.floor(Date.now() / 1000) - EARLY_SECONDS;
      return new SignJWT(claims)
        .setProtectedHeader({ ...header, typ: 'JWT' })
        .setIssuedAt(issued)
        .setExpirationTime(issued + VALID_SECONDS)
        .sign(privateKey);
    },
  };
}
