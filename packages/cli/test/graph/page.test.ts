import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { type Browser, chromium, type Page } from 'playwright-core';
import { render, type Request } from '../../dist/graph/render.js';
import type { Application } from '../../dist/inspection/model.js';
import { application, AWKWARD, AWKWARD_NAMES, bean, largeApplication, SHOP, SHOWN_NAMES } from './applications.js';
import { requireProgram } from './programs.js';

describe('vernal graph: in Chromium', () => {
  let browser: Browser | undefined;
  let page: Page;
  let folder: string;
  /** Errors, and requests for anything but the file itself. */
  let mishaps: string[];

  before(async function () {
    const executablePath =
      process.env.CHROMIUM || requireProgram(this, ['chromium', 'chromium-browser', 'google-chrome']);
    browser = await chromium.launch({ executablePath });
  });
  after(() => browser?.close());

  beforeEach(async () => {
    folder = mkdtempSync(path.join(tmpdir(), 'vernal-graph-'));
    page = await browser!.newPage({ viewport: { width: 1400, height: 900 }, offline: true, hasTouch: true });
    mishaps = [];
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('console', (message) => mishaps.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || mishaps.push(request.url()));
  });
  afterEach(async () => {
    await page.close();
    rmSync(folder, { recursive: true });
    expect(mishaps).to.eql([]);
  });

  async function open(model: Application, rest: Partial<Request> = {}): Promise<void> {
    const request: Request = { format: '.html', title: 'shop', ...rest };
    const file = path.join(folder, `beans${request.format}`);
    writeFileSync(file, (await render(model, request)).text);
    await page.goto(pathToFileURL(file).href);
  }
  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) await page.keyboard.press(key);
  }
  const texts = (selector: string) => page.locator(selector).allTextContents();
  const boxOf = async (selector: string) => (await page.locator(selector).boundingBox())!;
  const selected = () => texts('#details:visible h2');

  for (const format of ['.html', '.svg'] as const) {
    it(`shows every name as text, inside its card, in ${format}`, async () => {
      await open(AWKWARD, { format, title: '</title><b>' });
      expect(await texts('.name-text')).to.have.members(SHOWN_NAMES);
      expect(await page.title()).to.include('</title><b>');
      const overflowing = await page.$$eval('.card', (cards) =>
        cards
          .filter((card: any) => card.getBBox().width > card.querySelector('rect').getBBox().width)
          .map(({ id }) => id),
      );
      expect(overflowing).to.eql([]);
    });

    it(`follows the system's dark mode in ${format}`, async () => {
      await open(SHOP, { format });
      const background = () => page.$eval('.canvas', (canvas) => getComputedStyle(canvas).fill);
      expect(await background()).to.equal('rgb(255, 255, 255)');
      await page.emulateMedia({ colorScheme: 'dark' });
      expect(await background()).to.equal('rgb(15, 20, 19)');
    });
  }

  it('keeps markup in any part of the details as text', async () => {
    const odd = '</script><img src=x>';
    const injection = {
      point: odd,
      phase: 'use',
      type: odd,
      beans: [],
      value: odd,
      reason: odd,
      passedOver: [odd],
    } as const;
    const problem = { severity: 'error', code: 'x', message: odd } as const;
    const model = application(
      [bean(odd, [injection], { className: odd, scope: odd, location: { file: odd, line: 1 } })],
      {
        advisors: [{ kind: 'before', label: odd, bean: odd, pointcut: odd }],
        problems: [problem, { ...problem, bean: odd }],
      },
    );
    await open(model);
    await page.click('.card');
    expect(await selected()).to.eql([odd]);
    expect(await texts('.problem')).to.eql([`error: ${odd}`, `error: ${odd}`]);
    expect(await page.locator('img').count()).to.equal(0);
  });

  it('shows details on a click, and lights the neighbours', async () => {
    await open(SHOP);
    await page.click('#b_orderService');
    const details = await page.innerText('#details');
    for (const fact of ['order-service.ts:12', 'it is primary', 'passed over: archive', 'bypasses its advice'])
      expect(details).to.include(fact);
    expect(await texts('#details ol li')).to.eql([
      'around timing.time',
      'after-throwing timing.failed',
      'around timing.time',
    ]);
    expect(await texts('.lit .name-text')).to.have.members([
      'orderService',
      'checkout',
      'orders',
      'paymentService',
      'timing',
    ]);
  });

  it('follows a link in the details, goes back, and keeps the view over a reload', async () => {
    await open(SHOP);
    await page.click('#b_orders');
    await page.click('#details a:text-is("dataSource")');
    expect(await page.innerText('#details')).to.match(/property 'password'\s+\*{6}/);
    await page.goBack();
    expect(await selected()).to.eql(['orders']);
    await page.reload();
    expect(await selected()).to.eql(['orders']);
  });

  it('searches names, aliases and types, the best name first', async () => {
    await open(SHOP);
    const found = async (query: string) => page.fill('#search', query).then(() => texts('#results b'));
    expect(await found('ORDERS')).to.eql(['orders', 'orderService']);
    expect(await found('ordering')).to.eql(['orderService']);
    expect(await found('repository lazy')).to.eql(['archive']);
    expect(await texts('.lit .name-text')).to.eql(['archive']);
    expect(await found('(')).to.eql([]);
    expect(await texts('#count')).to.eql(['No bean matches.']);
    await found('');
    await page.click('#filters :text("In a cycle")');
    expect(await texts('#results b')).to.eql(['orderService', 'paymentService']);
  });

  it('works by keyboard alone', async () => {
    await open(SHOP);
    await press('/', 'c', 'ArrowDown', 'ArrowDown', 'Enter');
    expect(await selected()).to.eql(['checkout']);
    await press('f');
    expect(await texts('.name-text')).to.have.members(['checkout', 'orderService', 'pricing', 'cart']);
    await press('Tab', 'Tab', 'Tab', 'Enter');
    expect(await selected()).to.eql(['orderService']);
    await press('Escape', 'Escape', 'Escape');
    expect([await selected(), await page.inputValue('#search')]).to.eql([[], '']);
    expect(await texts('.name-text')).to.have.length(10);

    const fitted = await boxOf('#b_cart');
    await press('ArrowLeft');
    expect((await boxOf('#b_cart')).x).to.be.above(fitted.x);
    await press('+');
    expect((await boxOf('#b_cart')).width).to.be.above(fitted.width);
    await press('0');
    expect(await boxOf('#b_cart')).to.eql(fitted);
    await press('t');
    expect(await page.$eval('body', (body) => getComputedStyle(body).backgroundColor)).to.equal('rgb(15, 20, 19)');
  });

  it('pans on a drag, which selects nothing, and zooms about the pointer', async () => {
    await open(SHOP);
    const { x, y, width } = await boxOf('#b_cart');
    await page.mouse.move(x + 5, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + 105, y + 55, { steps: 4 });
    await page.mouse.up();
    expect((await boxOf('#b_cart')).x).to.be.closeTo(x + 100, 2);
    expect(await selected()).to.eql([]);
    await page.mouse.wheel(0, -200);
    await page.waitForFunction(
      (old) => document.querySelector('#b_cart')!.getBoundingClientRect().width > old * 1.2,
      width,
    );
    expect((await boxOf('#b_cart')).y).to.be.closeTo(y + 50, 5);
  });

  it('zooms on a pinch, and selects on a tap', async () => {
    await open(SHOP);
    const { width } = await boxOf('#b_cart');
    await page.tap('#b_cart');
    expect(await selected()).to.eql(['cart']);
    await press('Escape', '0');
    const input = await page.context().newCDPSession(page);
    for (const [type, reach] of [
      ['touchStart', 50],
      ['touchMove', 75],
      ['touchMove', 100],
    ] as const) {
      const touchPoints = [-reach, reach].map((offset, id) => ({ id, x: 800 + offset, y: 200 }));
      await input.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await page.waitForFunction(
      (old) => document.querySelector('#b_cart')!.getBoundingClientRect().width > old * 1.8,
      width,
    );
    expect((await boxOf('#b_cart')).width).to.be.closeTo(2 * width, 5);
  });

  it('opens on the bean that was asked for, whatever its name', async () => {
    await open(AWKWARD, { bean: AWKWARD_NAMES.at(-1) });
    expect(await selected()).to.eql([SHOWN_NAMES.at(-1)]);
    expect(await texts('.name-text')).to.have.length(2);
    await page.click('#everything');
    expect(await texts('.name-text')).to.have.length(AWKWARD_NAMES.length);
  });

  it('shows an application with no beans', async () => {
    await open(application([]));
    await press('+', '0', 'f');
    expect(await page.innerText('#summary')).to.match(/^0\sbeans/);
  });

  it('fits 500 beans in the window, and brings one that is found near enough to read', async () => {
    await open(largeApplication('feature'));
    expect(await page.locator('.card').count()).to.equal(503);
    const [world, canvas] = [await boxOf('#world'), await boxOf('#canvas')];
    expect(world.width).to.be.within(canvas.width / 2, canvas.width);
    expect(world.height).to.be.below(canvas.height);

    await page.click('.panel text:text-is("shop.tax")');
    expect((await boxOf('#b_taxService .name-text')).height).to.be.above(7);

    await press('0');
    await page.fill('#search', 'dataSource');
    await press('Enter');
    const card = await boxOf('#b_dataSource');
    expect(card.height).to.be.above(30);
    expect(card.x).to.be.within(canvas.x, (await boxOf('#details')).x - card.width);
    expect(await page.locator('#overlay .link[data-to="b_dataSource"]').count()).to.equal(40);
  });
});
