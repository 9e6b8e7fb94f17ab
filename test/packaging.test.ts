import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';

const root = path.join(import.meta.dirname, '..');
const read = (...file: string[]) => readFileSync(path.join(root, ...file), 'utf8');
const umbrella = JSON.parse(read('package.json'));
const packages = readdirSync(path.join(root, 'packages')).map((folder) => ({
  folder,
  ...JSON.parse(read('packages', folder, 'package.json')),
}));

describe('the root package', () => {
  // npm plans an install before it has unpacked the workspaces, so it sees only what the root repeats.
  it("depends on each workspace, and repeats the workspaces' dependencies", () => {
    const thirdParty = Object.assign({}, ...packages.map(({ dependencies }) => dependencies));
    const own = Object.fromEntries(packages.map(({ name, folder }) => [name, `file:packages/${folder}`]));
    expect(umbrella.dependencies).to.eql({ ...thirdParty, ...own });
  });

  it("has the workspaces' peers, all optional", () => {
    const peers = Object.assign({}, ...packages.map(({ peerDependencies }) => peerDependencies));
    expect(umbrella.peerDependencies).to.eql(peers);
    expect(umbrella.peerDependenciesMeta).to.eql(
      Object.fromEntries(Object.keys(peers).map((name) => [name, { optional: true }])),
    );
  });

  // In an application the workspaces are links. `npm ci` there fails unless such dependencies of a link are installed.
  it('leaves the workspaces no development dependency and no required peer', () => {
    for (const { peerDependencies = {}, peerDependenciesMeta } of packages)
      for (const peer of Object.keys(peerDependencies))
        expect(peerDependenciesMeta?.[peer]?.optional, peer).to.equal(true);
    expect(packages.filter(({ devDependencies }) => devDependencies).map(({ name }) => name)).to.eql([]);
  });

  it('exports the very files that the workspaces do, so that nothing is loaded twice', () => {
    for (const { folder, exports } of packages) {
      const [key, entry] = folder === 'cli' ? ['./plugin', './plugin'] : [folder === 'core' ? '.' : `./${folder}`, '.'];
      const targets = Object.entries<string>(exports[entry]).map(([when, file]) => [
        when,
        `./packages/${folder}${file.slice(1)}`,
      ]);
      expect(umbrella.exports[key], key).to.eql(Object.fromEntries(targets));
    }
  });
});

describe('what is shipped', () => {
  it('has the licence and a README in each package', () => {
    for (const { folder } of packages) {
      expect(read('packages', folder, 'LICENSE'), folder).to.equal(read('LICENSE'));
      expect(existsSync(path.join(root, 'packages', folder, 'README.md')), `${folder}/README.md`).to.equal(true);
    }
  });

  it('has a lock file that names no registry', () => {
    expect(read('package-lock.json').match(/"resolved": "\w+:.*/g)).to.equal(null);
  });
});
