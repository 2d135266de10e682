/**
 * The names of LTI's claims and scopes, and functions that read a person from the JSON that a learning system (LMS)
 * sends.
 */
import type { Role } from '../store/people.js';
import { asOneLine, isEmailAddress } from '../typed-text.js';

const SPEC = 'https://purl.imsglobal.org/spec';

export const LTI_VERSION = '1.3.0';

export const CLAIM = {
  messageType: `${SPEC}/lti/claim/message_type`,
  version: `${SPEC}/lti/claim/version`,
  deployment: `${SPEC}/lti/claim/deployment_id`,
  context: `${SPEC}/lti/claim/context`,
  roles: `${SPEC}/lti/claim/roles`,
  studentRecords: `${SPEC}/lti/claim/lis`,
  link: `${SPEC}/lti/claim/resource_link`,
  custom: `${SPEC}/lti/claim/custom`,
  presentation: `${SPEC}/lti/claim/launch_presentation`,
  gradebook: `${SPEC}/lti-ags/claim/endpoint`,
  classList: `${SPEC}/lti-nrps/claim/namesroleservice`,
  deepLinking: `${SPEC}/lti-dl/claim/deep_linking_settings`,
  contentItems: `${SPEC}/lti-dl/claim/content_items`,
  deepLinkingData: `${SPEC}/lti-dl/claim/data`,
} as const;

export const SCOPE = {
  score: `${SPEC}/lti-ags/scope/score`,
  classList: `${SPEC}/lti-nrps/scope/contextmembership.readonly`,
} as const;

/** A person as a launch or the class list describes them. What the LMS keeps private is empty. */
export interface LmsUser {
  readonly userId: string;
  readonly name: string;
  readonly email: string;
  readonly studentNumber: string;
  /** Undefined for someone who neither teaches nor takes the course, such as an observer. */
  readonly role: Role | undefined;
}

const LONGEST_LABEL = 200;

/** The value that `path` leads to in parsed JSON, if there is one. */
export function valueAt(json: unknown, ...path: string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], json);
}

/** The text that `path` leads to, or else an empty one. Moodle writes some ids as numbers. */
export function textAt(json: unknown, ...path: string[]): string {
  const value = valueAt(json, ...path);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** A name or a title, as one line without control characters. */
export function labelAt(json: unknown, ...path: string[]): string {
  return [...asOneLine(textAt(json, ...path))].slice(0, LONGEST_LABEL).join('');
}

/**
 * Finds a person's role in the course. Canvas also lists their roles elsewhere in the university, which do not count,
 * and lists a TA as an instructor too. Moodle's class list gives roles without their prefix.
 */
function roleAmong(roles: unknown): Role | undefined {
  const names = (Array.isArray(roles) ? roles : []).map((role) =>
    String(role)
      .toLowerCase()
      .replace(/^http:\/\/purl\.imsglobal\.org\/vocab\/lis\/v2\/membership[#/]/, ''),
  );
  if (names.some((name) => /^(instructor#)?teachingassistant/.test(name))) return 'ta';
  if (names.includes('instructor')) return 'instructor';
  return names.some((name) => /^learner(#|$)/.test(name)) ? 'student' : undefined;
}

/**
 * Reads a person from a launch or a class list. Both give the name and e-mail address in the same way. The caller reads
 * the rest.
 */
export function lmsUserIn(
  json: unknown,
  { userId, studentNumber, roles }: { userId: string; studentNumber: string; roles: unknown },
): LmsUser {
  const email = textAt(json, 'email').trim();
  return {
    userId,
    name: labelAt(json, 'name') || `${labelAt(json, 'given_name')} ${labelAt(json, 'family_name')}`.trim(),
    email: isEmailAddress(email) && valueAt(json, 'email_verified') !== false ? email : '',
    // Where Canvas has no student number, it may send the name of its own variable instead.
    studentNumber: studentNumber.startsWith('$') ? '' : studentNumber,
    role: roleAmong(roles),
  };
}
