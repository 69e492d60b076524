export { type Adoption, type AdoptOptions, adopt } from './adopt/adopt.js'
export type { Authority } from './authority/authority.js'
export type { RecordOptions } from './authority/context.js'
export type { IntermediateOptions, IssueOptions } from './authority/issue.js'
export { beginRecord, type OpenOptions, openAuthority } from './authority/open.js'
export type { PruneOptions } from './authority/prune.js'
export type { RenewOptions } from './authority/renew.js'
export { type RenewFileOptions, renewFile } from './authority/renew-file.js'
export type { RevokeOptions, RevokeResult } from './authority/revoke.js'
export type { Enrolment } from './invitations/enroll.js'
export { type Grant, Refusal } from './invitations/grant.js'
export { type InviteOptions, invite } from './invitations/invite.js'
export type { Reenrolment } from './invitations/reenroll.js'
export { openRegistrar, type Registrar, type RegistrarOptions } from './invitations/registrar.js'
export type { Publication, PublishOptions } from './lists/publish.js'
export { openFolderRecord } from './record/folder.js'
export type { Fact, Facts, RecordStore } from './record/store.js'
export { type CheckedRow, checkRows } from './sheet/check-rows.js'
export type { DeviceRow } from './sheet/devices.js'
export { issueRows, type RowResult } from './sheet/issue-rows.js'
export { type DeviceTable, readDevices } from './sheet/read-devices.js'
export type { SheetOptions } from './sheet/sheet.js'
export {
  type CertificateStatus,
  type ListStatus,
  readStatus,
  type Status,
  type StatusOptions,
} from './status/status.js'
