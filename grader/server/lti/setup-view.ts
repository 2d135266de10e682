/** What an administrator pastes into Moodle or Canvas to register the judge there. */
import { SCOPE } from './claims.js';
import { addressesOf } from './settings.js';
import type { ToolKey } from './tool-key.js';

/** Gives the JSON of a Canvas developer key. */
function canvasKey(address: string, key: ToolKey) {
  const { login, launch } = addressesOf(address);
  const picker = {
    message_type: 'LtiDeepLinkingRequest',
    target_link_uri: launch,
    selection_width: 700,
    selection_height: 500,
  };
  return {
    title: 'flowjudge',
    description: 'Judges network-flow assignments',
    oidc_initiation_url: login,
    target_link_uri: launch,
    scopes: Object.values(SCOPE),
    public_jwk: key.jwk,
    extensions: [
      {
        platform: 'canvas.instructure.com',
        domain: new URL(address).host,
        privacy_level: 'public',
        settings: {
          text: 'flowjudge',
          placements: ['assignment_selection', 'link_selection'].map((placement) => ({
            placement,
            ...picker,
          })),
        },
      },
    ],
  };
}

export function setupView(address: string, key: ToolKey) {
  return {
    address,
    ...addressesOf(address),
    pem: key.pem.trim(),
    canvasKey: JSON.stringify(canvasKey(address, key), null, 2),
  };
}
