/** Sign-in through an OpenID Connect provider: its settings, and the two halves of the authorization code flow. */
import * as client from 'openid-client';
import { InputError } from '../input-error.js';
import { notice } from '../text/printable.js';
import { checkSecureAddress, readSettingsFile } from './settings-file.js';

const CALLBACK_PATH = '/sign-in/oidc/callback';

const HELP = 'See "Sign-in" in docs/server.md.';
/** How far the provider's clock may be from this machine's. */
const CLOCK_TOLERANCE_SECONDS = 120;

const REQUIRED = ['issuer', 'clientId', 'clientSecret', 'address', 'claim'] as const;

/** The values that the browser keeps in a cookie between `begin` and `finish`. */
export type Checks = Readonly<Record<'state' | 'nonce' | 'verifier', string>>;

export interface OidcProvider {
  readonly claim: string;
  begin(): Promise<{ url: string; checks: Checks }>;
  /** The values of the configured claim that the provider vouches for. Rejects when a check fails. */
  finish(query: string, checks: Checks): Promise<string[]>;
}

function readSettings(file: string) {
  const settings = readSettingsFile(
    file,
    REQUIRED,
    { scope: 'openid profile email', trustEmail: 'false' },
    HELP,
  );
  for (const key of ['issuer', 'address'] as const) checkSecureAddress(file, key, settings[key]);
  if (!settings.scope.split(' ').includes('openid'))
    throw new InputError('"scope" lacks openid.', { file, remedy: 'Add it.' });
  if (!['true', 'false'].includes(settings.trustEmail))
    throw new InputError('"trustEmail" must be true or false.', { file, remedy: HELP });
  return settings;
}

/**
 * Basic authentication, in which only those characters are escaped that would otherwise be misread. The library's
 * own also escapes "-" and ".", as the standard allows, and Google then does not recognise its own client ids.
 */
function basicAuthentication(secret: string): client.ClientAuth {
  return (_server, { client_id: id }, _body, headers) => {
    const credentials = [id, secret].map(encodeURIComponent).join(':');
    headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
  };
}

/** Whether the provider refused the judge's own credentials, or the way in which they were sent. */
function isClientRefused(error: unknown): boolean {
  const { status, error: code } = error as { status?: number; error?: string };
  return status === 401 || code === 'invalid_client';
}

/** The provider is first asked at the first sign-in, so the server starts and tokens work while it is down. */
export function oidcProvider(file: string): OidcProvider {
  const { issuer, clientId, clientSecret, address, claim, scope, trustEmail } = readSettings(file);
  const redirect = new URL(CALLBACK_PATH, address).href;
  const server = new URL(issuer);
  const execute = [client.enableNonRepudiationChecks];
  if (server.protocol === 'http:') execute.push(client.allowInsecureRequests);

  /** The secret goes in a header, which is the protocol's default, unless the provider has been found to want it in the form. */
  let inForm = false;
  const authentication: client.ClientAuth = (...request) =>
    (inForm ? client.ClientSecretPost : basicAuthentication)(clientSecret)(...request);

  let known: client.Configuration | undefined;
  async function configuration(): Promise<client.Configuration> {
    if (known) return known;
    const metadata = { [client.clockTolerance]: CLOCK_TOLERANCE_SECONDS };
    known = await client.discovery(server, clientId, metadata, authentication, { execute, timeout: 10 });
    inForm =
      known.serverMetadata().token_endpoint_auth_methods_supported?.includes('client_secret_basic') === false;
    return known;
  }

  /** A provider may offer both ways of sending the secret and hold each client to one, so a refusal tries the other. */
  async function exchange(config: client.Configuration, query: string, { state, nonce, verifier }: Checks) {
    const grant = () =>
      client.authorizationCodeGrant(config, new URL(`${redirect}?${query}`), {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
    const wasInForm = inForm;
    try {
      return await grant();
    } catch (error) {
      if (!isClientRefused(error)) throw error;
      inForm = !wasInForm;
      return grant();
    }
  }

  /** Whether the e-mail address can be trusted. Some providers, such as Entra, let people type in any address. */
  function isVerified(claims: Readonly<Record<string, unknown>>): boolean {
    const mark = claims.email_verified ?? claims.xms_edov;
    if (mark !== undefined) return mark === true || mark === 'true';
    if (trustEmail !== 'true')
      notice(`A sign-in was refused: the provider did not mark the e-mail address as verified. ${HELP}`);
    return trustEmail === 'true';
  }

  return {
    claim,
    async begin() {
      const checks = {
        state: client.randomState(),
        nonce: client.randomNonce(),
        verifier: client.randomPKCECodeVerifier(),
      };
      const url = client.buildAuthorizationUrl(await configuration(), {
        redirect_uri: redirect,
        scope,
        state: checks.state,
        nonce: checks.nonce,
        code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
        code_challenge_method: 'S256',
      });
      return { url: url.href, checks };
    },
    async finish(query, checks) {
      const config = await configuration();
      const tokens = await exchange(config, query, checks);
      const token = tokens.claims()!;
      const claims =
        claim in token ? token : await client.fetchUserInfo(config, tokens.access_token, token.sub);
      if (claim === 'email' && claim in claims && !isVerified(claims)) return [];
      return [claims[claim]]
        .flat()
        .flatMap((value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : []));
    },
  };
}
