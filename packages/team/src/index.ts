export type { Access, Drift, OwnKeys } from './access/access.js'
export { AccessFiles, type AccessFilesOptions } from './access/access-files.js'
export type { Member } from './access/members.js'
export { recipientLabel } from './labels.js'
