import { byId } from './dom.js';

/**
 * @typedef {{ field: string, message: string }} Fault
 * @typedef {'optimal' | 'feasible' | 'infeasible' | 'unknown'} Status
 * @typedef {{ sheets: number, wastePercent: number, cost?: number }} Plan
 * @typedef {{ templates: number, status: Status, lowerBound?: number, plan?: Plan, relaxedPlan?: Plan }} Row
 * @typedef {{ status: Status, seconds: number, templates?: number, sheets?: number, lowerBound?: number, cost?: number,
 *   costLowerBound?: number, gapPercent?: number }} Summary
 * @typedef {{ reason?: string, warnings: string[], options: Row[] }} Result
 * @typedef {{ id: string, state: string, endedAt?: string, error?: string, summary?: Summary, result?: Result }} Job
 */

/** The service's answer to a request that it will not grant. */
export class Refusal extends Error {
  /** @param {Fault[]} faults */
  constructor(faults) {
    super(faults.map((fault) => fault.message).join(' '));
    this.faults = faults;
  }
}

/**
 * Calls the service. The key travels in a header, so that it stays out of histories and logs.
 * @param {string} path What follows /api/solves.
 * @param {RequestInit} [request]
 */
export async function call(path, request) {
  const key = byId('key', HTMLInputElement).value.trim();
  const wrongKey = new Refusal([{ field: 'key', message: 'Enter the function key that you were given for this service.' }]);
  if (/[^ -~]/.test(key)) throw wrongKey;
  const response = await fetch(`/api/solves${path}`, { ...request, headers: key ? { 'x-functions-key': key } : {} });
  if (response.ok) return response;
  if (response.status === 401) throw wrongKey;

  /** @type {{ detail?: string, faults?: Fault[] }} */
  const problem = await response.json().catch(() => ({}));
  if (problem.faults?.length) throw new Refusal(problem.faults);
  throw new Error(problem.detail ?? `The service answered ${response.status}.`);
}

/**
 * @param {string} path
 * @param {RequestInit} [request]
 * @returns {Promise<Job>}
 */
export const job = async (path, request) => (await call(path, request)).json();

/**
 * The job once it has ended. A few failed requests in a row are ridden out, as the solve goes on regardless.
 * @param {Job} current
 * @param {(job: Job) => void} watch
 */
export async function follow(current, watch) {
  for (let failures = 0; !current.endedAt;) {
    watch(current);
    try {
      current = await job(`/${current.id}?brief=true&wait=1`);
      failures = 0;
    } catch (error) {
      if (error instanceof Refusal || ++failures > 30) throw error;
      await new Promise((resume) => setTimeout(resume, 2000));
    }
  }
  return job(`/${current.id}`);
}
