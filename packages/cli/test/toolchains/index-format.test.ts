import fs from 'node:fs';
import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

// Each fixture is a deployment that its version wrote. It is never written again: a new version gets a fixture of its own.
for (const version of [1, 2])
  describe(`an index of format version ${version}`, () => {
    const deployment = () => new ScratchApp(`index-version-${version}`);

    it('keeps opening, with no source and no typings beside it', () => {
      const { stdout, stderr } = deployment().attempt('node', 'report.js');
      expect(stderr).to.equal('');
      expect(JSON.parse(stdout)).to.deep.equal({
        scanned: ['shop.Till', 'Service'],
        fields: [
          'cards: Card[]',
          'modes: Map<string, Mode>',
          "choice: 'a' | 1 | null",
          'pool: Pool',
          'pair: [bigint, Function]',
          'options: { retries }',
          'kind: Class<Till>',
          'last: Card',
        ],
        parameters: ['rate: Rate', 'size: number', 'rest: Card[]'],
        result: 'Promise<Card>',
        names: ['shop.Drawer', 'db#Pool'],
        modes: ['Open', 0, 'Closed', 4],
        line: 15,
      });
    });

    it('is not trusted for a module whose code has changed, unless only in its line ends', () => {
      const reportAfter = (from: string | RegExp, to: string) =>
        deployment().edit('built/shop/tender.js', from, to).attempt('node', 'report.js');
      expect(reportAfter(/\n/g, '\r\n').stderr).to.equal('');
      expect(reportAfter('= 4', '= 5').stderr).to.match(/is stale: built.shop.tender\.js has changed/);
    });
  });

describe('a damaged index', () => {
  it('is refused if it was saved again in a code page', () => {
    const app = new ScratchApp('index-version-2');
    const text = app.read('built/vernal-index.json').replaceAll('Drawer', 'Tiroir\u00e9');
    fs.writeFileSync(app.path('built/vernal-index.json'), text, 'latin1');
    expect(app.attempt('node', 'report.js').stderr).to.match(/vernal-index\.json is damaged\. Run 'vernal index'/);
  });

  it('says so when a list of members is needed', () => {
    const app = new ScratchApp('index-version-2').edit(
      'built/vernal-index.json',
      '"fields":"[[\\"cards',
      '"fields":"[\\"cards',
    );
    expect(app.attempt('node', 'report.js').stderr).to.match(
      /A type index is damaged at \["cards".*Run 'vernal index' again/,
    );
  });
});
