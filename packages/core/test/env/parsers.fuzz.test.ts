import { Environment, loadPropertySource, MalformedFileException, PlaceholderResolutionException } from '@vernal/core';
import { expect } from 'chai';
import fc from 'fast-check';
import { file, FUZZ } from '../values/support.js';

const textOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 25, size: 'max' });

function read(name: string, content: string | Uint8Array) {
  const source = loadPropertySource(file(name, content));
  return new Map([...source.getPropertyNames!()].map((key) => [key, source.getProperty(key)]));
}

describe('placeholders, fuzzed', function () {
  this.timeout(0);
  const soup = textOf('${', '${', '}', '}', '{', ':', '\\', '$', 'p', 'q', 'r', ' ');

  it('gives text or a clear error, whatever the properties refer to', () => {
    fc.assert(
      fc.property(soup, fc.record({ p: soup, q: soup }), (text, properties) => {
        try {
          expect(new Environment({ properties }).resolveRequiredPlaceholders(text)).to.be.a('string');
        } catch (error) {
          if (!(error instanceof PlaceholderResolutionException)) throw error;
        }
      }),
      FUZZ,
    );
  });

  it('loses nothing of text that it cannot resolve', () => {
    const environment = new Environment();
    fc.assert(
      fc.property(textOf('${', '}', '{', '$', 'é', ' '), (text) => environment.resolvePlaceholders(text) === text),
      FUZZ,
    );
  });

  it('resolves nested keys and defaults as they were built', () => {
    const properties = { 'fuzz.a': 'A', 'fuzz.key': 'fuzz.a', 'fuzz.b': '<${fuzz.a}>' };
    const environment = new Environment({ properties });
    const { text } = fc.letrec<{ text: [written: string, resolved: string] }>((tie) => ({
      text: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom<[string, string]>(
          ['x:y', 'x:y'],
          ['{z}', '{z}'],
          ['${fuzz.b}', '<A>'],
          ['${${fuzz.key}}', 'A'],
          ['\\${fuzz.a}', '${fuzz.a}'],
          ['', ''],
        ),
        tie('text').map(([written, resolved]): [string, string] => [`\${fuzz.none:${written}}`, resolved]),
        tie('text').map(([written]): [string, string] => [`\${fuzz.a:${written}}`, 'A']),
        fc.tuple(tie('text'), tie('text')).map(([a, b]): [string, string] => [a[0] + b[0], a[1] + b[1]]),
      ),
    }));
    fc.assert(
      fc.property(text, ([written, resolved]) => environment.resolveRequiredPlaceholders(written) === resolved),
      FUZZ,
    );
  });
});

describe('property files, fuzzed', function () {
  this.timeout(0);

  it('reads .properties back, however they are spelt', () => {
    const text = textOf('a', 'u', 'n', ' ', '\t', '\n', '=', ':', '#', '!', '\\', 'é', '日', '😀');
    const style = fc.record({
      separator: fc.constantFrom('=', ':', ' = ', '\t:\f', ' '),
      end: fc.constantFrom('\n', '\r\n', '\r'),
      ascii: fc.boolean(),
      folded: fc.boolean(),
      mark: fc.constantFrom('', '\uFEFF'),
    });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(text.filter(Boolean), text)),
        style,
        (entries, { separator, end, ascii, folded, mark }) => {
          const spell = (character: string) => {
            if (character > '~' && ascii)
              return character.replaceAll(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
            return character === '\n' ? '\\n' : character.replace(/[ \t=:#!\\]/, '\\$&');
          };
          const escape = (raw: string) => Array.from(raw, spell).join(folded ? `\\${end}  ` : '');
          const lines = entries.map(([key, value]) => `# note \\${end} ${escape(key)}${separator}${escape(value)}`);
          expect(read('fuzz.properties', mark + lines.join(end))).to.deep.equal(new Map(entries));
        },
      ),
      FUZZ,
    );
  });

  it('accepts exactly the JSON that JSON.parse does', () => {
    const value = textOf(
      '[',
      ']',
      '{"k":',
      '}',
      ',',
      '1',
      '-',
      '0',
      '.',
      'e',
      '"',
      '"s"',
      '\\',
      'null',
      'true',
      ' ',
      '\n',
    );
    const accepts = (parse: () => unknown) => {
      try {
        return Boolean(parse());
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(
        fc.oneof(
          value.map((text) => text.slice(0, 6)),
          value,
          fc.json(),
        ),
        (text) => {
          const json = `{"root":${text}}`;
          return accepts(() => read('fuzz.json', json)) === accepts(() => JSON.parse(json));
        },
      ),
      FUZZ,
    );
  });

  for (const name of ['fuzz.properties', 'fuzz.env', 'fuzz.json', 'fuzz.yaml']) {
    it(`reads any ${name}, or names a line`, () => {
      const soup = textOf(
        'a',
        'b: ',
        'B=',
        '\n',
        '\r',
        '\n  ',
        '\t',
        '\\',
        '\\u',
        '"',
        "'",
        '#',
        '- ',
        '{',
        '}',
        '[',
        ']',
        ',',
        '&x ',
        '*x',
        '<<: ',
        '? ',
        '|',
        '!!set ',
        '!!omap ',
        '!!binary ',
        '---\n',
        '%',
        'é',
      );
      fc.assert(
        fc.property(fc.oneof({ arbitrary: soup, weight: 4 }, fc.uint8Array()), (content) => {
          try {
            for (const value of read(name, content).values()) expect(value).to.be.a('string');
          } catch (error) {
            if (!(error instanceof MalformedFileException)) throw error;
            expect(error.location.line).to.be.within(1, content.length + 1);
          }
        }),
        FUZZ,
      );
    });
  }
});
