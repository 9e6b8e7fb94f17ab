import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

// The fixture is a deployment that version 1 wrote. It is never written again: a new version gets a fixture of its own.
describe('an index of format version 1', () => {
  it('keeps opening, with no source and no typings beside it', () => {
    const { stdout, stderr } = new ScratchApp('index-version-1').attempt('node', 'report.js');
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
});
