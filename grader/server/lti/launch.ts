/** Checks the signed message with which an LMS sends someone to the judge, and reads what it says. */
import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload } from 'jose';
import { oneLine } from '../../text/printable.js';
import { refusal, type HttpRefusal } from '../refusal.js';
import { isSecureAddress } from '../settings-file.js';
import { CLAIM, labelAt, lmsUserIn, LTI_VERSION, textAt, valueAt, type LmsUser } from './claims.js';
import { causeOf, USER_AGENT } from './services.js';
import type { LtiSettings } from './settings.js';

interface AnyLaunch {
  readonly user: LmsUser;
  readonly courseTitle: string;
  readonly classListUrl: string | undefined;
  /**
   * The origins of the LMS's own pages. The issuer alone does not give them, since Canvas has one issuer for all
   * universities.
   */
  readonly lmsOrigins: readonly string[];
}

/** Someone has clicked a link in the course. */
export interface LinkLaunch extends AnyLaunch {
  readonly kind: 'link';
  readonly title: string;
  /** Empty if the link names no problem. */
  readonly problem: string;
  /** The link's column in the gradebook, if it has one. */
  readonly columnUrl: string | undefined;
}

/** Someone is making a link, and the LMS asks which problem it is for. */
export interface DeepLinkingLaunch extends AnyLaunch {
  readonly kind: 'deep-linking';
  readonly returnUrl: string;
  /** An opaque value that must be sent back to the LMS unchanged. */
  readonly data: unknown;
}

export type Launch = LinkLaunch | DeepLinkingLaunch;

/** How far the LMS's clock may be from the judge's. */
const CLOCK_SECONDS = 60;

export const TRY_AGAIN = 'Go back to your course, reload its page and open the link again.';

const shown = (text: string) => `"${oneLine(text, 200)}"`;

/** Refuses a launch that does not match a key of the settings file. The message shows the value that the launch had. */
export function wrongSetting(key: keyof LtiSettings, what: string, value: string, status = 401): HttpRefusal {
  return refusal(
    status,
    `This launch comes from the ${what} ${shown(value)}, which this judge does not serve. ` +
      `Tell your instructor. Whoever runs the judge can compare it with "${key}" in its LTI settings.`,
  );
}

function refusalFor(error: unknown): HttpRefusal {
  if (error instanceof errors.JWTExpired)
    return refusal(401, `This launch has expired. ${TRY_AGAIN} If that fails, a server's clock is wrong.`);
  if (error instanceof errors.JWTClaimValidationFailed)
    return refusal(401, `This launch's "${error.claim}" is missing or not valid. ${TRY_AGAIN}`);
  const untrusted = [
    errors.JWSInvalid,
    errors.JWTInvalid,
    errors.JOSEAlgNotAllowed,
    errors.JOSENotSupported,
    errors.JWSSignatureVerificationFailed,
    errors.JWKSNoMatchingKey,
    errors.JWKSMultipleMatchingKeys,
  ];
  if (untrusted.some((kind) => error instanceof kind))
    return refusal(401, `This launch does not carry the signature of your LMS. ${TRY_AGAIN}`);
  return refusal(
    502,
    `The judge could not fetch the keys of your LMS (${causeOf(error)}), so it cannot check this launch. ` +
      'Try again soon. If it goes on, whoever runs the judge should check "keySetUrl" in its LTI settings.',
  );
}

function checkClaims(claims: JWTPayload, settings: LtiSettings, nonce: string): void {
  if (claims.iss !== settings.issuer) throw wrongSetting('issuer', 'issuer', textAt(claims, 'iss'));
  // With several audiences, `azp` says which of them the token was issued to.
  const audiences = [claims.aud].flat().map(String);
  const client = textAt(claims, 'azp') || audiences.join(', ');
  if (!audiences.includes(settings.clientId))
    throw wrongSetting('clientId', 'client id', audiences.join(', '));
  if (client !== settings.clientId) throw wrongSetting('clientId', 'client id', client);
  if (claims.nonce !== nonce)
    throw refusal(401, `This launch answers another login (its nonce differs). ${TRY_AGAIN}`);
  const deployment = textAt(claims, CLAIM.deployment);
  if (deployment !== settings.deploymentId) throw wrongSetting('deploymentId', 'deployment', deployment);
  const course = textAt(claims, CLAIM.context, 'id');
  if (course !== settings.course) throw wrongSetting('course', 'course with the id', course, 403);
  const version = textAt(claims, CLAIM.version);
  if (version !== LTI_VERSION)
    throw refusal(
      400,
      `This launch is of LTI version ${shown(version)}, and the judge takes ${LTI_VERSION}.`,
    );
}

/** Reads an address to which the judge will send requests, and refuses one that is not https. */
function addressAt(claims: JWTPayload, claim: string, key: string): string | undefined {
  const address = textAt(claims, claim, key);
  if (!address || isSecureAddress(address)) return address || undefined;
  throw refusal(400, `The LMS gave ${shown(address)} as its "${key}", which is not an https address.`);
}

function launchIn(claims: JWTPayload, { issuer, authUrl }: LtiSettings): Launch {
  const user = lmsUserIn(claims, {
    userId: textAt(claims, 'sub'),
    studentNumber: labelAt(claims, CLAIM.studentRecords, 'person_sourcedid'),
    roles: claims[CLAIM.roles],
  });
  if (!user.userId) throw refusal(403, 'The LMS did not say who you are. Sign in there, and try again.');
  const returnUrl = addressAt(claims, CLAIM.deepLinking, 'deep_link_return_url');
  const classListUrl = addressAt(claims, CLAIM.classList, 'context_memberships_url');
  const columnUrl = addressAt(claims, CLAIM.gradebook, 'lineitem');
  const addresses = [
    issuer,
    authUrl,
    returnUrl,
    classListUrl,
    columnUrl,
    textAt(claims, CLAIM.presentation, 'return_url'),
  ];
  const origins = addresses.flatMap((address = '') =>
    isSecureAddress(address) ? new URL(address).origin : [],
  );
  const common = {
    user,
    classListUrl,
    courseTitle: labelAt(claims, CLAIM.context, 'title'),
    lmsOrigins: [...new Set(origins)],
  };

  const type = textAt(claims, CLAIM.messageType);
  if (type === 'LtiResourceLinkRequest') {
    if (!textAt(claims, CLAIM.link, 'id'))
      throw refusal(400, 'This launch does not say which link it comes from.');
    const problem = textAt(claims, CLAIM.custom, 'problem').trim();
    return { ...common, kind: 'link', title: labelAt(claims, CLAIM.link, 'title'), problem, columnUrl };
  }
  if (type !== 'LtiDeepLinkingRequest')
    throw refusal(400, `The judge takes no LTI message of type ${shown(type)}.`);
  const accepted = [valueAt(claims, CLAIM.deepLinking, 'accept_types')].flat();
  if (!returnUrl || !accepted.includes('ltiResourceLink'))
    throw refusal(
      400,
      'This place in the LMS cannot take a link to a problem. Add an activity or assignment instead.',
    );
  return { ...common, kind: 'deep-linking', returnUrl, data: valueAt(claims, CLAIM.deepLinking, 'data') };
}

/** Gives a function that verifies a launch's token, or rejects with a refusal that names the failed check. */
export function launchVerifier(settings: LtiSettings): (token: string, nonce: string) => Promise<Launch> {
  // The keys are fetched at the first launch, and again at once when a launch names a key that is not among them.
  const keys = createRemoteJWKSet(new URL(settings.keySetUrl), {
    cooldownDuration: 0,
    timeoutDuration: 10_000,
    headers: USER_AGENT,
  });
  const options = {
    algorithms: ['RS256'],
    requiredClaims: ['exp', 'iat'],
    clockTolerance: CLOCK_SECONDS,
    // With an age limit, a token that is dated in the future is refused too. Canvas's tokens last an hour.
    maxTokenAge: '1 hour',
  };
  return async (token, nonce) => {
    const { payload } = await jwtVerify(token, keys, options).catch((error: unknown) => {
      throw refusalFor(error);
    });
    checkClaims(payload, settings, nonce);
    return launchIn(payload, settings);
  };
}
