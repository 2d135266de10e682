/** Reads the file of `serve --lti`, which holds the ids and addresses of the learning system (LMS) and of the judge. */
import { InputError } from '../../input-error.js';
import { checkSecureAddress, readSettingsFile } from '../settings-file.js';

const ADDRESSES = ['issuer', 'authUrl', 'tokenUrl', 'keySetUrl', 'address'] as const;
const KEYS = [...ADDRESSES, 'clientId', 'deploymentId', 'course'] as const;

export type LtiSettings = Readonly<Record<(typeof KEYS)[number], string>>;

export function readLtiSettings(file: string): LtiSettings {
  const settings = readSettingsFile(
    file,
    KEYS,
    {},
    'See docs/lti.md, or the page /lti/setup of a running judge.',
  );
  for (const key of ADDRESSES) checkSecureAddress(file, key, settings[key]);
  const { origin, href } = new URL(settings.address);
  if (href !== `${origin}/`) {
    throw new InputError('"address" has more than a host name and a port.', {
      file,
      remedy: `Write ${origin}. The judge does not work under a path.`,
    });
  }
  return { ...settings, address: origin };
}

/** The judge's addresses that an LMS is told. */
export function addressesOf(address: string): Record<'login' | 'launch' | 'keys', string> {
  return { login: `${address}/lti/login`, launch: `${address}/lti/launch`, keys: `${address}/lti/keys` };
}
