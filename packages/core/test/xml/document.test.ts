import path from 'node:path';
import { readXmlDocument } from '@vernal/core';
import { expect } from 'chai';
import fc from 'fast-check';
import { beans, failure, folderWith, problemsOf, read, SCHEMAS } from './support.js';

const withLabel = (label: string) => beans(`<bean id="a" class="A"><property name="label" ${label}</bean>`);
const labelOf = async (file: string | Uint8Array) => (await read(file)).getBeanDefinition('a').properties.get('label');
const attribute = (text: string) => withLabel(`value="${text}"/>`);
const text = (content: string) => withLabel(`><value>${content}</value></property>`);
const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const bytes = (encoding: string, hex: string) => {
  const [before, after] = (declaring(encoding) + attribute('@@')).split('@@');
  return Buffer.concat([Buffer.from(before!), Buffer.from(hex, 'hex'), Buffer.from(after!)]);
};

describe('an XML file', () => {
  describe('is read exactly', () => {
    const cases: [string, string | Uint8Array, string][] = [
      ['digits stay text', text('007'), '007'],
      ['text is not trimmed', text('  a\n b '), '  a\n b '],
      ['a value that names a key of every object', attribute('__proto__'), '__proto__'],
      ['a long value', attribute('ab'.repeat(5000)), 'ab'.repeat(5000)],
      ['an empty element', withLabel('><value/></property>'), ''],
      ['character references', text('&#65;&#x1F600;&lt;&amp;amp;'), 'A😀<&amp;'],
      ['CDATA and comments', text('a<!-- <x> -->b<![CDATA[<&amp;>]]><![CDATA[]]>c'), 'ab<&amp;>c'],
      ['a processing instruction', text(`a<?tool it's?>b`), 'ab'],
      ['line ends in an attribute', attribute('a\r\n\tb&#10;c > d'), 'a  b\nc > d'],
      ['CRLF in text', text('a\r\nb\rc'), 'a\nb\nc'],
      ['thousands of references', attribute('&lt;\r\n'.repeat(5000)), '< '.repeat(5000)],
      ['single quotes', withLabel(`value = 'say "hi"/' />`), 'say "hi"/'],
      [
        'internal entities',
        `<!DOCTYPE beans [<!-- ] --><!ENTITY h "db"><!ENTITY u '&h;:&#53;>'>]>${attribute('&u;')}`,
        'db:5>',
      ],
      ['UTF-8 with a mark', `\ufeff${declaring('UTF-8')}${attribute('é订单')}`, 'é订单'],
      ['UTF-16LE', Buffer.from(`\ufeff${declaring('UTF-16')}${attribute('é订单')}`, 'utf16le'), 'é订单'],
      ['UTF-16BE', Buffer.from(`\ufeff${declaring('UTF-16')}${attribute('é订单')}`, 'utf16le').swap16(), 'é订单'],
      ['ISO-8859-1', bytes('ISO-8859-1', 'e9'), 'é'],
      ['windows-1252', bytes('windows-1252', '80'), '€'],
      ['GBK', bytes('GBK', 'b6a9b5a5'), '订单'],
      ['Shift_JIS', bytes('Shift_JIS', '928d95b6'), '注文'],
      [
        'the old DTD',
        `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN 2.0//EN" "absent.dtd"><beans><bean id="a"><property name="label" value="x"/></bean></beans>`,
        'x',
      ],
      [
        'any prefix',
        `<b:beans xmlns:b="${SCHEMAS}/beans"><b:bean xmlns:q="${SCHEMAS}/p" id="a" q:label="x" xml:lang="en"/></b:beans>`,
        'x',
      ],
    ];
    for (const [name, file, expected] of cases) it(name, async () => expect(await labelOf(file)).to.equal(expected));

    it('any text that is escaped', async () => {
      const escape = (value: string) => value.replace(/[&<>"\n\t\r]/g, (character) => `&#${character.charCodeAt(0)};`);
      const unit = fc.constantFrom(...'a0 \n\t\r&<>"\'/;#]-?!=é😀');
      const property = fc.asyncProperty(fc.string({ unit }), async (value) => {
        expect(await labelOf(attribute(escape(value)))).to.equal(value);
        expect(await labelOf(text(escape(value)))).to.equal(value);
      });
      await fc.assert(property, { seed: 1, numRuns: 60 });
    });
  });

  it('gives each definition and property its line, whatever the line ends', async () => {
    const file = beans(
      '\n<!-- a\ncomment -->\n<bean id="订单" class="A"\n p:size="1">\n<property name="label" value="x"/></bean>',
    );
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      const { source, propertyLines } = (await read(file.replaceAll('\n', lineEnd))).getBeanDefinition('订单');
      expect(source!.file).to.match(/app\.xml$/);
      expect(source!.line).to.equal(4);
      expect(Object.fromEntries(propertyLines!)).to.deep.equal({ size: 5, label: 6 });
    }
  });

  describe('is rejected with the cause and the line for', () => {
    const cases: [string, string | Uint8Array, string][] = [
      [
        'an unclosed tag',
        beans('\n<bean id="a">\n<property name="x" value="1">\n</bean>'),
        `3: <property> is not closed before </bean> on line 4. Add </property>, or end the tag with '/>'.`,
      ],
      ['a file cut short', '<beans>\n<bean id="a"/>', '1: <beans> is not closed before the end of the file.'],
      [
        'a misspelt end tag',
        beans('\n<bean id="a">\n</been>'),
        '3: The end tag </been> does not match <bean>, which is open since line 2.',
      ],
      ['a tag without its >', beans('\n<bean id="a"\n<bean id="b"/>'), '2: The tag <bean> does not end.'],
      ['a raw &&', attribute('a()\n && b()'), `2: XML does not allow a raw '&'.`],
      [
        'a raw <',
        attribute('a < b'),
        `1: The value of 'value' in <property> lacks its closing quote, or holds a raw '<'`,
      ],
      ['a missing quote', beans('\n<bean id="a class="A"/>'), `2: The quotes around 'id' of <bean> do not pair up.`],
      ['no quotes', beans('\n<bean id=a/>'), `2: The value of 'id' in <bean> must stand in straight quotes`],
      ['curly quotes', beans('\n<bean id=“a”/>'), `2: The value of 'id' in <bean> must stand in straight quotes`],
      ['no value', beans('\n<bean id="a" abstract/>'), `2: The attribute 'abstract' of <bean> has no value.`],
      [
        'no space',
        beans('\n<bean id="a"class="A"/>'),
        `2: A space, or the quote that closes the value before it, is missing before 'class'`,
      ],
      ['a no-break space', beans('\n<bean\u00a0id="a"/>'), '2: The character U+00A0, which looks like a space,'],
      ['a repeated attribute', beans('\n<bean id="a"\n id="b"/>'), `3: <bean> has the attribute 'id' twice.`],
      [
        'an undeclared prefix',
        beans('\n<aop:config/>'),
        `2: The prefix 'aop' of 'aop:config' is not declared. Add xmlns:aop="${SCHEMAS}/aop" to the root element.`,
      ],
      ['an entity of HTML', text('\n&nbsp;'), '2: The entity &nbsp; is not declared.'],
      ['a forbidden reference', text('&#0;'), '1: &#0; is not a character that XML allows.'],
      ['a control character', text('\n\x1b'), '2: XML does not allow the control character U+001B.'],
      ['an unclosed comment', beans('\n<!-- a'), `2: This comment is never closed`],
      [
        'nested comments',
        beans('<!-- a\n<!-- b --> -->'),
        `2: XML does not allow '--', or another comment, inside the comment that starts on line 1.`,
      ],
      ['an unclosed CDATA section', text('\n<![CDATA[a'), '2: This CDATA section is never closed'],
      ['a late declaration', `\n${declaring('UTF-8')}<beans/>`, '2: The XML declaration must be the very first thing'],
      ['two roots', '<beans/>\n<beans/>', '2: Only comments may follow the end of the root element <beans>.'],
      ['an empty file', ' \n', '1: The file is empty.'],
      ['another format', '{ "beans": [] }', '1: This is not XML'],
      ['another root', '<constructor/>', '1: The root element must be <beans>, not <constructor>.'],
      [
        'https in the namespace',
        '<beans xmlns="https://www.springframework.org/schema/beans"/>',
        `Did you mean '${SCHEMAS}/beans'?`,
      ],
      ['bytes that are not UTF-8', bytes('UTF-8', 'e9'), '2: This line has bytes that are not valid UTF-8.'],
      [
        'UTF-8 declared as Latin-1',
        bytes('ISO-8859-1', 'c3a9'),
        '2: The file declares ISO-8859-1, but this line is saved as UTF-8.',
      ],
      ['Latin-1 declared as ASCII', bytes('US-ASCII', 'e9'), '2: This line has bytes that are not valid US-ASCII.'],
      [
        'Shift_JIS declared as Latin-1',
        bytes('ISO-8859-1', '928d95b6'),
        '2: This line has bytes that are not valid ISO',
      ],
      ['Latin-1 declared as GBK', bytes('GBK', 'e9'), '2: This line has bytes that are not valid GBK.'],
      [
        'one attribute under two prefixes',
        beans(`<bean xmlns:q="${SCHEMAS}/p" p:x="1"\n q:x="2"/>`),
        `2: <bean> has the attribute 'q:x' twice.`,
      ],
      [
        'a prefix outside the element that declares it',
        beans(`<bean id="a" xmlns:q="${SCHEMAS}/p"/>\n<bean id="b" q:x="1"/>`),
        `2: The prefix 'q' of 'q:x' is not declared.`,
      ],
      ['UTF-8 declared as UTF-16', bytes('UTF-16', '41'), '1: The file declares UTF-16, but is not saved in it.'],
      ['an unknown encoding', bytes('EBCDIC-X', '41'), `1: The encoding 'EBCDIC-X' is not supported.`],
      [
        'an external entity',
        `<!DOCTYPE beans [<!ENTITY x SYSTEM "other.txt">]>\n${text('&x;')}`,
        '2: The entity &x; is external',
      ],
      [
        'a parameter entity',
        `<!DOCTYPE beans [<!ENTITY % x SYSTEM "other.dtd">\n%x;]><beans/>`,
        '2: Parameter entities are never expanded.',
      ],
      [
        'an entity with markup',
        `<!DOCTYPE beans [<!ENTITY x "<null/>">]>${text('&x;')}`,
        '1: The entity &x; holds markup',
      ],
      [
        'a ring of entities',
        `<!DOCTYPE beans [<!ENTITY x "&y;"><!ENTITY y "&x;">]>${text('&x;')}`,
        '1: The entity &x; refers to itself.',
      ],
      [
        'a default in the DOCTYPE',
        `<!DOCTYPE beans [<!ATTLIST bean scope CDATA "prototype">]><beans/>`,
        '1: Only declarations like',
      ],
    ];
    for (const [name, file, expected] of cases) {
      it(name, async () => expect((await problemsOf(file)).join()).to.include(expected));
    }
  });

  it('is either read or rejected at a line, however it is damaged', async () => {
    const file = `${declaring('UTF-8')}<!DOCTYPE beans [<!ENTITY e "x">]>${text(`&e;<![CDATA[y]]><!--z--><?p q?>`)}`;
    const edit = fc.tuple(fc.nat(file.length), fc.nat(3), fc.constantFrom('', ...`<>/"'&;=!?-[]: `));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const damaged = edits.reduce((each, [at, cut, added]) => each.slice(0, at) + added + each.slice(at + cut), file);
      await read(damaged).catch((error) => {
        expect(error.message).to.match(/app\.xml:\d+: /);
        expect(error.cause).to.equal(undefined);
      });
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  });

  describe('is refused past the limit on', () => {
    const many = (count: number, each: (n: number) => string) =>
      Array.from({ length: count }, (_, n) => each(n)).join('');
    const chain = (count: number, copies: number) => {
      const entities = Array.from({ length: count }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(copies)}">`);
      return `<!DOCTYPE beans [<!ENTITY e0 "ha">${entities.join('')}]>${text(`&e${count};`)}`;
    };
    const cases: [string, () => string, string][] = [
      ['size', () => text('x'.repeat(17 * 2 ** 20)), 'limit of 16 MiB'],
      ['nesting', () => withLabel(`>${'<list>'.repeat(100_000)}`), 'limit of 500'],
      ['elements', () => beans('<a/>'.repeat(500_000)), 'limit of 500,000 elements'],
      ['attributes', () => beans(`<bean ${many(10_001, (n) => `p:a${n}="" `)}/>`), 'limit of 10,000 attributes'],
      ['arguments', () => beans(`<bean class="A" ${many(501, (n) => `c:_${n}="" `)}/>`), 'limit of 500 constructor'],
      ['entities', () => chain(10_000, 1), 'limit of 10,000 entities'],
      ['one run of text', () => text('x'.repeat(4_000_001)), 'limit of 4,000,000 characters'],
      ['entity expansion', () => chain(12, 10), 'expand to more than the limit of 4,000,000'],
      ['entity nesting', () => chain(5000, 1), 'limit of 50 entities'],
    ];
    for (const [name, file, expected] of cases) {
      it(name, async () => expect((await failure(read(file()))).message).to.include(expected));
    }
  });

  it('may nest up to the limit', async () => {
    const [open, close] = ['<bean class="A"><property name="x">', '</property></bean>'];
    const factory = await read(beans(`${open.repeat(249)}<null/>${close.repeat(249)}`));
    expect(factory.getBeanDefinitionNames()).to.deep.equal(['A#0']);
  });
});

describe('readXmlDocument', () => {
  it('gives the elements of any file, each in the namespace that holds at its place', () => {
    const folder = folderWith('<a xmlns="urn:a" x="1">\n<b xmlns="urn:b"><c/></b><d>007</d></a>');
    const root = readXmlDocument(path.join(folder, 'app.xml'));
    const [b, d] = root.children;
    expect([root, b!.children[0]!, d!].map(({ name, namespace }) => `${name} ${namespace}`)).to.deep.equal([
      'a urn:a',
      'c urn:b',
      'd urn:a',
    ]);
    expect([root.attribute('x'), d!.text, d!.location.line]).to.deep.equal(['1', '007', 2]);
  });

  it('keeps all white space in text, and none that only indents children', () => {
    const folder = folderWith('<a>\n <b> <!-- c --> </b>\n <c>x <i/> <i/> y</c>\n <d> <![CDATA[z]]> </d>\n</a>');
    const root = readXmlDocument(path.join(folder, 'app.xml'));
    expect([root, ...root.children].map(({ text }) => text)).to.deep.equal(['', '  ', 'x   y', ' z ']);
  });
});
