/** A judge that is connected to a mock LMS, with the people of their course. */
import { join } from 'node:path';
import { serveInProcess } from '../server/in-process.js';
import { client, cookieJar, enrol, freePort, stopLater } from '../server/rig.js';
import { tempFolder } from '../support/folders.js';
import { startPlatform } from './platform.js';

const USERS = {
  3: { name: 'Tess Teacher', email: 'tess@example.edu', roles: ['Instructor'] },
  4: { name: 'Hal Helper', roles: ['Instructor', 'membership/Instructor#TeachingAssistant'] },
  5: { name: 'Ada <b>Álvarez</b>', number: '0041', roles: ['Learner', 'institution/person#Instructor'] },
  6: { name: 'Bob & Co', email: 'bob@example.edu', roles: ['Learner'] },
  7: { name: 'Cy Chen', number: '0043', roles: ['Learner'] },
  8: { name: 'Di Dropped', number: '0044', roles: ['Learner'], status: 'Inactive' },
  9: { name: 'Olga Observer', roles: ['Mentor'] },
};
export const [TESS, HAL, ADA, BOB, CY, , OLGA] = Object.keys(USERS);

/** `startJudge` gets the data folder, and the port and the LTI settings file that the judge must use. */
export async function newCourse(startJudge = serveInProcess) {
  const [data, port, users] = [tempFolder(), await freePort(), structuredClone(USERS)];
  const address = `http://127.0.0.1:${port}`;
  const lms = await startPlatform(address, users);
  stopLater({ stop: lms.close });
  const lti = join(tempFolder({ 'lti.yaml': lms.settings }), 'lti.yaml');
  enrol(data, ['0041', '0043', 'paper']);
  const start = () => startJudge(data, { port, lti });
  const judge = await start();
  return {
    lms,
    users,
    judge,
    start,
    staff: client(judge, judge.instructor),

    /** Adds a link to a problem, worth 20 points in the LMS, and gives the link's id. */
    addLink(problem) {
      const link = String(lms.links.size + 1);
      lms.links.set(link, { title: `Link to ${problem}`, custom: { problem }, maximum: 20 });
      return link;
    },

    /** Clicks a link without a browser. Gives the page on which the launch ends, and the cookie jar. */
    async launchByHttp(user, link, changes) {
      const jar = cookieJar();
      const login = await jar.visit(lms.click(user, link, changes));
      return { ...jar, ...(await jar.submit(await jar.submit(login))) };
    },
  };
}
