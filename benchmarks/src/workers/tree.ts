import { classesOf } from '../apps/app.js';
import { checkTrees } from '../apps/check.js';
import { loadLibrary } from '../containers/container.js';
import { finish, readJob } from './job.js';
import { timeEach } from './timing.js';

const { library, app, by } = readJob<'tree'>();
const container = await (await loadLibrary(library))(app, by);
const classes = Object.values(await classesOf(app));
const root = by === 'name' ? 'service0' : classes[0]!;

/** Every tree is stored, so every object has to be allocated. */
const latest = [container.get(root), container.get(root)];

function build(trees: number): void {
  for (let tree = 0; tree < trees; tree++) latest[tree & 1] = container.get(root);
}

const ns = await timeEach((trees) => {
  build(trees);
  checkTrees(classes, latest[0]!, latest[1]!);
});
finish({ ns });
