import { parsePointcut, PointcutSyntaxException, printPointcut } from '@vernal/aspectj-expr';
import { expect } from 'chai';

describe('parsePointcut', () => {
  const spellings = {
    ' execution ( public  * shop..*Service+.find*( String , .. ) ) ':
      'execution(public * shop..*Service+.find*(String, ..))',
    'not within(a.*) and\r\n\t(bean(x) or args())': '!within(a.*) && (bean(x) || args())',
    '((bean(a) && bean(b))) || bean(c)': 'bean(a) && bean(b) || bean(c)',
    'execution(int||boolean *(Object...))': 'execution((int || boolean) *(Object...))',
    'execution(Promise<? extends a.B> *(Map<?,?>))': 'execution(Promise<a.B+> *(Map<*, *>))',
    'within(my-app.commandes.Réservation)': 'within(my-app.commandes.Réservation)',
    'target(@scope/pkg#Pool) && this(./mail.js#Mailer)': 'target(@scope/pkg#Pool) && this(./mail.js#Mailer)',
    'bean("main shop") || bean("x")': 'bean("main shop") || bean(x)',
    'args(int...)': 'args(int[])',
  };
  for (const [text, normal] of Object.entries(spellings)) {
    it(`reads ${JSON.stringify(text)}`, () => expect(printPointcut(parsePointcut(text))).to.equal(normal));
  }

  it('quotes the expression, with a caret under the fault', () => {
    expect(() => parsePointcut('execution(* *(String,))')).to.throw(
      PointcutSyntaxException,
      "Expected a type, but found ')'.\n  execution(* *(String,))\n                       ^",
    );
  });

  it('puts the caret on the right line of several', () => {
    expect(() => parsePointcut('bean(a)\n  & bean(b)')).to.throw(
      "The character '&' cannot stand here. Write '&&' or 'and'.\n    & bean(b)\n    ^\nin:\nbean(a)\n  & bean(b)",
    );
  });

  const faults = {
    '': 'Expected a pointcut',
    'execution(get*(..))': 'The return type is missing.',
    'execution(shop.Cart.new(..))': 'Constructors cannot be advised',
    'execution(* *(..) throws Error)': "'throws' is not supported",
    'execution(* *(int..., int))': 'A rest parameter must be the last.',
    'execution(@A(level="x") * *(..))': "An annotation's attributes cannot be matched",
    'executoin(* *(..))': "'executoin' is not a designator",
    'within(shop..)': "Write 'shop..*' for everything below it.",
    'target(shop.*)': "target() takes a type's exact name. For a pattern, use within().",
    'args(.., int, ..)': "args() takes '..' at most once.",
    'bean(a) AND bean(b)': 'are written in lower case',
  };
  for (const [text, message] of Object.entries(faults)) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      expect(() => parsePointcut(text)).to.throw(PointcutSyntaxException, message));
  }

  it('refuses by name the designators that proxies cannot honour', () => {
    for (const name of [
      'call',
      'get',
      'set',
      'handler',
      'cflow',
      'cflowbelow',
      'if',
      'withincode',
      '@this',
      '@withincode',
    ])
      expect(() => parsePointcut(`${name}(*)`)).to.throw(`The designator '${name}' is not supported.`);
  });

  it('only warns of a surplus parenthesis at the end', () => {
    const warnings: string[] = [];
    expect(printPointcut(parsePointcut('bean(a))', { onWarning: (message) => warnings.push(message) }))).to.equal(
      'bean(a)',
    );
    expect(warnings).to.eql(["The pointcut 'bean(a))' ends with a surplus ')'."]);
  });
});
