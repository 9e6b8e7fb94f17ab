import { createAnnotation } from '@vernal/core';
import { expect } from 'chai';

describe("an annotation's attributes", () => {
  it("take 'value' for the main one", () => {
    const Job = createAnnotation<{ every: string; zone: string }, 'every'>('Job', { main: 'every' });
    expect(Job({ value: '1h', zone: 'UTC' }).attributes).to.eql({ every: '1h', zone: 'UTC' });
  });

  it("keep a 'value' of their own", () => {
    type Attributes = { name: string; value: string };
    for (const options of [{ defaults: { value: '' } }, { attributeNames: ['name', 'value'] as const }]) {
      const Header = createAnnotation<Attributes, 'name'>('Header', { main: 'name', ...options });
      expect(Header({ value: 'x' }).attributes).to.eql({ value: 'x' });
    }
  });

  it('are checked where their names are listed', () => {
    const Job = createAnnotation<{ every: string }>('Job', { attributeNames: ['every'] });
    expect(() => Job({ evry: '1h' } as never)).to.throw("@Job has no attribute 'evry'. Did you mean 'every'?");
    expect(() => Job({ zone: 'UTC' } as never)).to.throw("@Job has no attribute 'zone'. It takes: every.");
  });
});
