import { Refusal, call, follow, job } from './api.js';
import { byId, make } from './dom.js';
import { form, loadSample, readOrder, showFaults } from './form.js';
import { say, showSummary, showTradeOff } from './view.js';

const stop = byId('stop', HTMLButtonElement);
const ticket = byId('ticket', HTMLIFrameElement);
const failure = byId('failure', HTMLElement);
let solving = false;
let jobId = '';

/** The path of the plan that is picked, up to its format. */
let planPath = '';

/** Runs what the user asked for, and shows anything that goes wrong. @param {() => Promise<unknown>} action */
async function attempt(action) {
  showFaults([]);
  failure.textContent = '';
  try {
    await action();
  } catch (error) {
    const why = error instanceof Error ? error.message : error;
    if (error instanceof Refusal) showFaults(error.faults);
    else failure.textContent = `That did not work: ${why} Your order is still here; try again.`;
  }
}

/** @param {number} [templates] A row of the trade-off, or nothing for the recommended plan. */
async function pick(templates) {
  const path = planPath = `/${jobId}/plan?${templates ? `templates=${templates}&` : ''}format=`;
  byId('picked', HTMLElement).hidden = true;
  const html = await (await call(`${path}html`)).text();

  // A later pick may have overtaken this one.
  if (path !== planPath) return;
  ticket.srcdoc = html;
  byId('picked', HTMLElement).hidden = false;
}

async function solve() {
  const { body, settings } = readOrder();
  byId('result', HTMLElement).hidden = byId('picked', HTMLElement).hidden = true;
  say('No plan yet.', '');
  const started = await job(`?brief=true&${settings}`, { method: 'POST', body });
  jobId = started.id;
  stop.disabled = false;
  const ended = await follow(started, showSummary);
  const recommended = ended.summary?.templates;
  showSummary(ended);
  showTradeOff(ended, (templates) => attempt(() => pick(templates === recommended ? undefined : templates)));
  failure.textContent = ended.error ?? '';
  if (recommended) await pick();
}

/** A link cannot carry the key's header, so the file is fetched first. @param {string} format */
async function download(format) {
  const response = await call(planPath + format);
  const name = /filename\*=UTF-8''([^;]+)/.exec(response.headers.get('Content-Disposition') ?? '')?.[1];
  const href = URL.createObjectURL(await response.blob());
  Object.assign(make('a'), { href, download: name ? decodeURIComponent(name) : `plan.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  if (solving) return;
  solving = true;
  await attempt(solve);
  solving = false;
  if (document.activeElement === stop) byId('solve', HTMLButtonElement).focus();
  stop.disabled = true;
});
stop.addEventListener('click', () => attempt(() => call(`/${jobId}?brief=true`, { method: 'DELETE' })));
byId('print', HTMLButtonElement).addEventListener('click', () => ticket.contentWindow?.print());
for (const button of document.querySelectorAll('button')) {
  const { sample, format } = button.dataset;
  if (sample) button.addEventListener('click', () => attempt(() => loadSample(sample)));
  if (format) button.addEventListener('click', () => attempt(() => download(format)));
}
