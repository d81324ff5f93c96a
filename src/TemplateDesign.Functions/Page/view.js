import { byId, make } from './dom.js';

/** @typedef {import('./api.js').Job} Job */

const whole = new Intl.NumberFormat('en').format;
const money = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }).format;

/**
 * @param {string} headline
 * @param {string} verdict
 */
export function say(headline, verdict) {
  byId('headline', HTMLElement).textContent = headline;
  byId('verdict', HTMLElement).textContent = verdict;
}

/** The best plan so far, and what is proved about it. @param {Job} job */
export function showSummary({ summary, result, endedAt, state }) {
  if (!summary?.templates || !summary.sheets) {
    const ended = summary?.status === 'infeasible' ? 'No plan is possible' : 'No plan was found';
    return say(endedAt ? ended : 'Searching…', result?.reason ?? '');
  }

  const { templates, sheets, cost, costLowerBound, lowerBound, gapPercent, seconds } = summary;
  const headline = `${whole(templates)} template${templates === 1 ? '' : 's'}, ${whole(sheets)} sheet${sheets === 1 ? '' : 's'}`
    + (cost === undefined ? '' : `, cost ${money(cost)}`);
  const bound = costLowerBound === undefined
    ? `No plan with as many templates has fewer than ${whole(lowerBound ?? 0)} sheets`
    : `No plan costs less than ${money(Math.floor(costLowerBound * 100) / 100)}`;
  const unproved = state === 'cancelled' ? 'Stopped, not proved best' : 'Not proved best';
  const stage = endedAt ? unproved : `Searching, ${Math.round(seconds)} s`;
  const gap = gapPercent ? `, a gap of ${gapPercent}%` : ', but fewer templates are not ruled out';

  // Balanced runs print more than the plan that the proof is about.
  const proved = sheets === lowerBound ? 'Proved best.' : 'These layouts are proved best; their runs were then balanced.';
  say(headline, summary.status === 'optimal' ? proved : `${stage}. ${bound}${gap}.`);
}

/** @param {import('./api.js').Row} row */
function known({ status, lowerBound, relaxedPlan }) {
  if (status === 'optimal') return 'proved fewest sheets';
  if (status === 'feasible') return `at least ${whole(lowerBound ?? 0)} sheets`;
  if (status === 'unknown') return 'no plan found';
  return relaxedPlan ? `impossible; ${whole(relaxedPlan.sheets)} sheets without the upper limits` : 'impossible';
}

/**
 * @param {Job} job
 * @param {(templates: number) => void} pick Called when the user picks a row.
 */
export function showTradeOff({ summary, result }, pick) {
  const rows = result?.options ?? [];
  const costed = rows.some((row) => row.plan?.cost !== undefined);
  byId('result', HTMLElement).hidden = rows.length === 0 && !result?.warnings.length;
  byId('cost-heading', HTMLElement).hidden = !costed;
  byId('warnings', HTMLElement).replaceChildren(...(result?.warnings ?? []).map((warning) => make('li', warning)));
  byId('rows', HTMLElement).replaceChildren(...rows.map((row) => {
    const { templates, plan } = row;
    const recommended = templates === summary?.templates;
    const radio = Object.assign(make('input'), { type: 'radio', name: 'row', checked: recommended, disabled: !plan });
    radio.addEventListener('change', () => pick(templates));
    const cells = [
      make('label', radio, ` ${whole(templates)}`),
      plan ? whole(plan.sheets) : '',
      plan ? `${plan.wastePercent}%` : '',
      ...(costed ? [plan?.cost === undefined ? '' : money(plan.cost)] : []),
      known(row) + (recommended ? ' (recommended)' : ''),
    ];
    return make('tr', ...cells.map((cell) => make('td', cell)));
  }));
}
