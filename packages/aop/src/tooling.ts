// What `@vernal/cli` needs beyond the public API. Not for applications: it may change in any release.
export type { MatchedAdvisor } from './advice/advisor-matching.js';
export { type AdvisorDescription, describeAdvisor, inspectAdvisors } from './inspection/advisors.js';
export {
  describeExistingProxy,
  describeProxy,
  describeWeaving,
  type ProxyReport,
  wovenAdvisors,
} from './inspection/proxies.js';
