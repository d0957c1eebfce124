/** The built webview in a browser page, with the real analysis behind it and this file in the place of VS Code. */
import { pageHtml } from '../../../client/view/page.js';
import { readSidecar, writeSidecar } from '../../../drawing/sidecar.js';
import { parseCondition, parseNet } from '../../../language/parse.js';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { answerUnsolved, answerViewQuery } from '../../../server/view/answer.js';
import { THEMES } from './themes.js';

/** Requests to these are answered by the test itself, and never leave the browser. */
const PAGE = 'https://page.test';
const ASSETS = 'https://assets.test';
const URI = 'file:///net.pn';
const STATES = { ok: 'ok', unsynthesizable: 'unsynthesizable', limit: 'stopped' };

export class MockHost {
  /** What the page has sent, but for its requests and moves. */
  sent = [];
  /** Uncaught errors, and what the console reported as errors, breaches of the content policy among them. */
  errors = [];
  analyser = new Analyser();

  static async open(browser, text, settings = {}) {
    const { theme = 'light', width = 640, height = 760, scale = 1, options, cursor = [], sidecar = '' } = settings;
    const host = Object.assign(new MockHost(), { cursor, sidecar });
    host.options = { ...DEFAULT_OPTIONS, ...options };
    host.analyse(text);
    const page = (host.page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale }));
    page.on('pageerror', (error) => host.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && host.errors.push(message.text()));
    const html = pageHtml({ uri: URI, assets: ASSETS, cspSource: ASSETS });
    await page.route(`${PAGE}/**`, (route) => route.fulfill({ contentType: 'text/html', body: html }));
    await page.route(`${ASSETS}/*`, (route) =>
      route.fulfill({
        path: `dist/webview${new URL(route.request().url()).pathname}`,
        headers: { 'Access-Control-Allow-Origin': '*' },
      }),
    );
    await page.exposeFunction('toHost', (message) => host.receive(JSON.parse(message)));
    await page.addInitScript(({ className, variables }) => {
      window.acquireVsCodeApi = () => {
        document.body.className = className;
        for (const [name, value] of Object.entries(variables)) document.documentElement.style.setProperty(name, value);
        return {
          postMessage: (message) => window.toHost(JSON.stringify(message)),
          getState: () => JSON.parse(sessionStorage.state ?? 'null') ?? undefined,
          setState: (state) => (sessionStorage.state = JSON.stringify(state)),
        };
      };
    }, THEMES[theme]);
    await page.goto(PAGE);
    return host;
  }

  /** As when the user saves this text. */
  async save(text) {
    await this.post({ type: 'status', status: { state: 'running', summary: 'exploring' } });
    this.analyse(text);
    await this.post({ type: 'status', status: this.status });
  }

  /** As when the user changes the net without saving. */
  async edit() {
    this.solved = undefined;
    this.status = { state: 'stale', summary: '' };
    await this.post({ type: 'status', status: this.status });
  }

  close() {
    this.closed = true;
    return this.page.close();
  }

  async post(message) {
    try {
      await this.page.evaluate((json) => window.postMessage(JSON.parse(json)), JSON.stringify(message));
    } catch (error) {
      if (!this.closed) throw error;
    }
  }

  analyse(text) {
    this.parsed = parseNet(text);
    const { net } = this.parsed;
    const synthesis = net && this.analyser.synthesize(net, this.options);
    this.solved = net && { net, synthesis, behaviour: this.analyser.behaviour(net, this.options) };
    this.status = { state: net ? STATES[synthesis.status] : 'invalid', summary: '' };
  }

  async receive({ uri, ...message }) {
    const { status, cursor } = this;
    const placement = readSidecar(this.sidecar);
    if (uri !== URI) this.errors.push(`A message about ${uri}`);
    else if (message.type === 'ready') await this.post({ type: 'open', status, cursor, placement });
    else if (message.type === 'move') this.sidecar = writeSidecar({ ...placement, ...message }, this.sidecar);
    else if (message.type !== 'request') this.sent.push(message);
    else await this.post({ type: 'reply', id: message.id, result: this.answer(message.request) });
  }

  answer({ method, params }) {
    if (method === 'view') {
      const answer = this.solved ? answerViewQuery(params, this.solved) : answerUnsolved(params, this.parsed.net);
      return { ...this.status, answer };
    }
    const parsed = parseCondition(params, this.parsed);
    return 'condition' in parsed ? parsed : { error: parsed.problems[0].message };
  }
}
