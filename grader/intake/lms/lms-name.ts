/** Defines what the name of a file in a learning system's download can say about the work and its owner. */

export type LmsSystem = 'Canvas' | 'Moodle' | 'Blackboard' | 'Brightspace' | 'Gradescope' | 'Autolab';

/** What a learning system says of one file or folder of its download. */
export interface LmsName {
  readonly system: LmsSystem;
  readonly id: string;
  readonly name?: string;
  readonly email?: string;
  readonly late: boolean;
  /**
   * What kind of hand-in it is. A `receipt` is the system's own record, and the others but `file` were typed into a
   * box.
   */
  readonly form: 'file' | 'text' | 'link' | 'comments' | 'receipt';
  /** The student's own name for the file. Empty for a folder that the system made. */
  readonly fileName: string;
  /** Canvas's number for the uploaded file. A later upload has a higher one. */
  readonly upload?: number;
  /**
   * Which attempt this is, where a download holds them all. `label` is its time or version as written. `order` is
   * higher for a later attempt, and absent if the label cannot be read.
   */
  readonly attempt?: { readonly label: string; readonly order?: number };
}

/** Whether a name is probably a group's. Downloads put it where a person's name would be, with no other sign. */
export function looksLikeGroup(name: string): boolean {
  const word = /(^|[^\p{L}])(team|group|groupe|gruppe|grupo|gruppo|groep|equipo|équipe)s?($|[^\p{L}])/iu;
  return word.test(name) || /(team|group)\d+$|_\d+$|[组組]/i.test(name);
}
