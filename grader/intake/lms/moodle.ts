/**
 * Reads the names in Moodle's download: `<Name>_<number>_assignsubmission_file`, as a folder or in front of a
 * file's name. The number is a participant's or a group's.
 */
import { canvasName } from './canvas.js';
import type { LmsName } from './lms-name.js';

/** The second form of the name is for "Default group", which has no number. Students in no group hand in under it. */
const MOODLE = /^(?:(.*?)_(\d+)|([^_]+))_assignsubmission_([a-z]+)(?:_(.*)|(\.zip))?$/s;

export function moodleName(entryName: string): LmsName | undefined {
  const match = MOODLE.exec(entryName);
  if (!match) return undefined;
  const [, numbered, number, unnumbered, plugin, fileName, zip] = match;
  const name = numbered ?? unnumbered ?? '';
  // A Canvas student must not pass for someone else by giving a file a name like Moodle's.
  if (canvasName(`${name}_${number}_file`)) return undefined;
  return {
    system: 'Moodle',
    id: number ?? name,
    name,
    late: false,
    form: plugin === 'onlinetext' ? 'text' : plugin === 'comments' ? 'comments' : 'file',
    fileName: (zip ?? fileName) === '.zip' ? 'files.zip' : (fileName ?? ''),
  };
}
