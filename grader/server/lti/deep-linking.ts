/** Signs the message that tells the learning system (LMS) which problem an instructor has picked for a link. */
import { randomUUID } from 'node:crypto';
import type { Problem } from '../../problem/problem.js';
import { maxScoreOf } from '../class-grades.js';
import { CLAIM, LTI_VERSION } from './claims.js';
import type { DeepLinkingLaunch } from './launch.js';
import { addressesOf, type LtiSettings } from './settings.js';
import type { ToolKey } from './tool-key.js';

export function signLink(
  settings: LtiSettings,
  key: ToolKey,
  launch: DeepLinkingLaunch,
  problem: Problem,
): Promise<string> {
  const link = {
    type: 'ltiResourceLink',
    title: problem.title,
    url: addressesOf(settings.address).launch,
    custom: { problem: problem.name },
    lineItem: { label: problem.title, scoreMaximum: maxScoreOf(problem), resourceId: problem.name },
    window: { targetName: '_blank' },
  };
  return key.sign({
    iss: settings.clientId,
    aud: settings.issuer,
    nonce: randomUUID(),
    [CLAIM.messageType]: 'LtiDeepLinkingResponse',
    [CLAIM.version]: LTI_VERSION,
    [CLAIM.deployment]: settings.deploymentId,
    [CLAIM.contentItems]: [link],
    [CLAIM.deepLinkingData]: launch.data,
  });
}
