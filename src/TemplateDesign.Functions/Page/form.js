import { byId, make } from './dom.js';

export const form = byId('order', HTMLFormElement);
const cells = byId('cells', HTMLTextAreaElement);
const file = byId('file', HTMLInputElement);

/** The controls of the fields that an order calls something else. @type {Record<string, string>} */
const controlNames = { 'costs.template': 'templateCost', 'costs.sheet': 'sheetCost', 'costs.makeReadySheets': 'makeReadySheets' };

let sampleName = '';

/** The order is whichever was given last: cells or a file. @param {{ value: string }} other */
function replaceOrder(other) {
  other.value = '';

  // The job name is out of sight, and a sample's must not end up on a real ticket.
  const name = form.elements.namedItem('name');
  if (name instanceof HTMLInputElement && name.value === sampleName) name.value = '';
}

cells.addEventListener('input', () => replaceOrder(file));
file.addEventListener('change', () => replaceOrder(cells));
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  file.files = event.dataTransfer.files;
  replaceOrder(cells);
});

/** The order's file and its settings. A blank setting is left out, so that a JSON order keeps its own. */
export function readOrder() {
  const settings = new URLSearchParams();
  for (const [name, value] of new FormData(form)) {
    if (typeof value === 'string' && value.trim()) settings.set(name, value.trim());
  }

  // Without a type of its own, the file is judged by what is in it.
  return { body: new Blob([file.files?.[0] ?? cells.value]), settings };
}

/** @param {string} name */
export async function loadSample(name) {
  /** @type {{ variations: { name: string, quantity: number }[] }} */
  const { variations, ...settings } = await (await fetch(`/api/page/${name}.json`)).json();
  const key = byId('key', HTMLInputElement);
  const keptKey = key.value;
  form.reset();
  key.value = keptKey;
  sampleName = name;
  cells.value = ['Name\tQuantity', ...variations.map((variation) => `${variation.name}\t${variation.quantity}`)].join('\n');
  for (const [setting, value] of Object.entries(settings)) {
    const control = form.elements.namedItem(setting);
    if (control instanceof HTMLInputElement) control.value = String(value);
  }
}

/**
 * Puts each fault under its control, and the focus on the first. One in a cell or a file goes under the order.
 * @param {import('./api.js').Fault[]} faults
 */
export function showFaults(faults) {
  form.querySelectorAll('.error').forEach((note) => note.remove());
  form.querySelectorAll('[aria-invalid]').forEach((control) => control.removeAttribute('aria-invalid'));
  faults.forEach(({ field, message }, index) => {
    const named = form.elements.namedItem(controlNames[field] ?? field);
    const control = named instanceof HTMLElement ? named : file.value ? file : cells;
    const withField = `${field}: ${message.replace('decimalMark', '“Numbers are written”')}`;
    const note = make('span', control === named ? message : withField);
    note.className = 'error';
    control.closest('label')?.append(note);
    control.closest('details')?.setAttribute('open', '');
    control.setAttribute('aria-invalid', 'true');
    if (index === 0) control.focus();
  });
}
