import { classesOf } from '../apps/app.js';
import { checkWeb } from '../apps/check.js';
import { type Key, loadLibrary } from '../containers/container.js';
import { finish, readJob } from './job.js';
import { timeEach } from './timing.js';

const { library, app, by } = readJob<'lookup'>();
const container = await (await loadLibrary(library))(app, by);
const expected = await checkWeb(app, container, by);
const classes = await classesOf(app);
const keys: Key[] = by === 'name' ? Object.keys(classes) : Object.values(classes);

/** Each answer is compared, so none can be optimised away. */
function lookUpAll(times: number): void {
  for (let time = 0; time < times; time++)
    for (let index = 0; index < keys.length; index++)
      if (container.get(keys[index]!) !== expected[index]) throw new Error('A lookup gave another object.');
}

finish({ ns: (await timeEach(lookUpAll)) / keys.length });
