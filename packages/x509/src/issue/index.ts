export { type AuthorityOptions, createAuthority } from './create-authority.js'
export { type IssueOptions, issue } from './issue.js'
