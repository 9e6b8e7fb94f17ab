import { Environment, loadPropertySource, MalformedFileException } from '@vernal/core';
import { expect } from 'chai';
import { file } from '../values/support.js';

function read(name: string, content: string | Uint8Array, options = {}) {
  const source = loadPropertySource(file(name, content), options);
  return Object.fromEntries([...source.getPropertyNames!()].map((key) => [key, source.getProperty(key)]));
}

describe('property files', () => {
  const samples = {
    'a.properties': '# note\ncity=Zürich\nzip=007\n',
    '.env': '# note\ncity=Zürich\nzip=007\n',
    'a.json': '{\n"city": "Zürich",\n"zip": "007"}\n',
    'a.yml': '# note\ncity: Zürich\nzip: 007\n',
  };
  const savings: Record<string, (text: string) => string | Uint8Array> = {
    'UTF-8': (text) => text,
    'UTF-8 with a mark': (text) => `\uFEFF${text}`,
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
  };
  for (const [name, text] of Object.entries(samples)) {
    for (const [saving, save] of Object.entries(savings)) {
      it(`${name} in ${saving}`, () => expect(read(name, save(text))).to.deep.equal({ city: 'Zürich', zip: '007' }));
    }
  }

  it('needs any other encoding named', () => {
    const bytes = Buffer.from('0a6b3d93fa967b8cea', 'hex');
    expect(read('a.properties', bytes, { encoding: 'Shift_JIS' })).to.deep.equal({ k: '日本語' });
    expect(() => read('a.properties', bytes)).to.throw(/a\.properties:2: .*name its encoding/);
  });

  it('tells Western text from other scripts', () => {
    const western = 'k=\x93\xc9t\xe9\x94 \xab\xa0\xc0 a\xe7\xe3o \x97\x97\x97\x97 5\x80';
    expect(read('a.properties', Buffer.from(western, 'latin1'))).to.deep.equal({ k: '“Été” «\u00a0À ação ———— 5€' });
    for (const gbkOrCyrillic of ['6b3dd6d0cec4', '6b3dcff0e8e2e5f2']) {
      expect(() => read('a.properties', Buffer.from(gbkOrCyrillic, 'hex'))).to.throw('name its encoding');
    }
  });

  it('.properties', () => {
    const text = 'a = 1 \nb:2\nc 3\n! note\nd\ne\\ f=\\u00e9\\t\\\n   g # h\na2==';
    expect(read('a.properties', text)).to.deep.equal({ a: '1 ', b: '2', c: '3', d: '', 'e f': 'é\tg # h', a2: '=' });
  });

  it('.env', () => {
    const text = 'export A = 1 # note\nB="x\\n\\"y\\" # z"\nC=\'a\\n\nb\'\nD=p#q\nE=\nF=${G:-80}';
    expect(read('.env.local', text)).to.deep.equal({
      A: '1',
      B: 'x\n"y" # z',
      C: 'a\\n\nb',
      D: 'p#q',
      E: '',
      F: '${G:80}',
    });
    expect(loadPropertySource(file('.env', 'DB_URL=u')).getProperty('db.url')).to.equal('u');
  });

  it('JSON keeps numbers as they are written', () => {
    expect(
      read('a.json', '{"a": {"v": 1.10, "id": 9007199254740993, "l": [true, null]}, "__proto__": {"x": 1}}'),
    ).to.deep.equal({
      'a.v': '1.10',
      'a.id': '9007199254740993',
      'a.l': 'true,',
      'a.l[0]': 'true',
      'a.l[1]': '',
      '__proto__.x': '1',
    });
  });

  it('YAML merges anchors and chooses documents by profile', () => {
    const document = (profile: string) => `---\nspring.config.activate.on-profile: ${profile}\ndb.host: ${profile}\n`;
    const text = `base: &base {host: a, country: no}\ndb:\n  <<: *base\n  note: |\n    x\n${document('prod')}${document('dev')}`;
    expect(read('a.yaml', text, { environment: new Environment({ profiles: 'prod' }) })).to.include({
      'db.host': 'prod',
      'db.country': 'no',
      'db.note': 'x\n',
    });
  });

  const bomb = Array.from({ length: 30 }, (_, i) => `a${i}: &a${i} [${i ? `*a${i - 1}, *a${i - 1}` : 'x'}]`).join('\n');
  for (const [name, text, line, problem] of [
    ['a.properties', 'a=1\npath=C:\\users\\hunter2', 2, 'four hexadecimal digits'],
    ['a.properties', '<?xml version="1.0"?>', 1, 'Properties in XML are not supported'],
    ['a.properties', 'a=1\nb=\0', 2, 'NUL byte'],
    ['.env', 'A=1\nhunter2', 2, 'Expected NAME=value'],
    ['.env', 'A=1\nB="hunter2\nC=3', 2, 'never closed'],
    ['a.json', '{"a": 1,\n}', 1, 'no comma after the last item'],
    ['a.json', '{\n// note\n}', 2, 'JSON has no comments'],
    ['a.json', '{"a": 1,\n"a": 2}', 2, 'given twice'],
    ['a.json', '{"a":\nhunter2}', 2, 'Expected a value'],
    ['a.yaml', 'a:\n\tb: 1', 2, 'not tabs'],
    ['a.yaml', 'a: 1\nb: @hunter2', 2, 'needs quotes'],
    ['a.yaml', 'a: 1\nb: !hunter2', 2, 'needs quotes'],
    ['a.yaml', 'a:\u00a01\nb: 2', 1, 'no-break space'],
    ['a.yaml', 'a: 1\na: 2', 2, 'given twice'],
    ['a.properties', '#'.repeat(2 ** 21 + 1), 1, 'limit of 2 MiB'],
    ['a.yaml', `a: [${'1,'.repeat(40_000)}]`, 1, 'limit of 100000 tokens'],
    ['a.json', `{"a":[${'1,'.repeat(100_001)}1]}`, 1, 'limit of 100000 nested values'],
    ['a.json', `{"a":${'['.repeat(10_000)}`, 1, 'deeper than the limit of 100'],
    ['a.yaml', `a: ${'['.repeat(10_000)}`, 1, 'deeper than the limit of 100'],
    ['a.yaml', bomb, 1, 'limit of 100000 nested values'],
  ] as const) {
    it(`${name}: ${problem}`, () => {
      expect(() => read(name, text))
        .to.throw(MalformedFileException, `${name}:${line}: `)
        .with.property('message')
        .include(problem)
        .and.not.include('hunter2');
    });
  }
});
