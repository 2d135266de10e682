/** The headings that the columns of a class list are known by. Other columns are known by what they hold. */

/**
 * For each field, its headings, the best first, as `headingKey` writes them. A new id heading goes just before
 * "email": placed any higher, it would give new ids to people who were enrolled from the same file before.
 */
const HEADINGS = {
  id: `id identifier studentid studentnumber studentno idnumber sid orgdefinedid matriculationnumber matrikelnummer
    学号 userid sisuserid username netid login loginid sisloginid
    rollno rollnumber registrationnumber registrationno regno enrollmentnumber enrolmentnumber enrollmentno
    matricno matricnumber admissionnumber matrikelnr idnummer matrícula matricola matricule studentnummer
    学籍番号 學號 학번
    email emailaddress`,
  name: 'name fullname studentname student 姓名',
  first: 'firstname givenname forename vorname',
  last: 'lastname surname familyname nachname',
  role: 'role',
  email: `email emailaddress studentemail mailaddress sisloginid loginid username
    emailid emailadresse mailadresse 邮箱 电子邮箱 电子邮件 电子邮件地址`,
};

type Field = keyof typeof HEADINGS;

/** A heading without its case, spaces and punctuation, which do not count. */
export function headingKey(heading: string): string {
  return heading
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The columns that are headed as `field`, the best first. `keys` come from `headingKey`. */
export function columnsHeaded(field: Field, keys: readonly string[]): number[] {
  return HEADINGS[field]
    .split(/\s+/)
    .map((heading) => keys.indexOf(heading))
    .filter((column) => column >= 0);
}

/** Whether a row has a known heading for the id and one for the name. */
export function isKnownHeader(cells: readonly string[]): boolean {
  const keys = cells.map(headingKey);
  const has = (field: Field) => columnsHeaded(field, keys).length > 0;
  return has('id') && (has('name') || has('last'));
}
