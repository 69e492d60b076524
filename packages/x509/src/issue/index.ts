export { type AuthorityOptions, createAuthority } from './create-authority.js'
export { createRequest, type RequestOptions } from './create-request.js'
export { checkIssue, type IssueOptions, issue } from './issue.js'
export type { OnWarning, Warning } from './warnings.js'
