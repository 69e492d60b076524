export { type Adoption, type AdoptOptions, adopt } from './adopt/adopt.js'
export type { Found, Taken } from './authority/adoption.js'
export { Authority, beginRecord, type OpenOptions, openAuthority } from './authority/authority.js'
export type { IntermediateOptions, IssueOptions } from './authority/issue.js'
export type { PlaceOptions } from './authority/place.js'
export type { PruneOptions } from './authority/prune.js'
export type { RenewCertificateOptions, RenewOptions } from './authority/renew.js'
export type { RevokeOptions, RevokeResult } from './authority/revoke.js'
export { parseDays } from './days.js'
export { type OwnKeys, type RenewFileOptions, renewFile } from './files/renew-file.js'
export type { Enrolment } from './invitations/enroll.js'
export { type Grant, Refusal } from './invitations/grant.js'
export { type InviteOptions, invite } from './invitations/invite.js'
export { checkInviteRows, type InviteRowsOptions, inviteRows } from './invitations/invite-rows.js'
export type { Reenrolment } from './invitations/reenroll.js'
export {
  authoritiesUnder,
  openRegistrar,
  type RecordedAuthority,
  type Registrar,
  type RegistrarOptions,
} from './invitations/registrar.js'
export { readListFile } from './lists/list-file.js'
export type { Publication, PublishOptions } from './lists/publish.js'
export { authoritiesBeside, type Device, isRecorded, ownKeysOf } from './own-keys.js'
export { isRecordFolder, openFolderRecord } from './record/folder.js'
export type { Fact, Facts, RecordStore } from './record/store.js'
export { type CheckedRow, checkRows } from './sheet/check-rows.js'
export { type DeviceRow, readDevices } from './sheet/devices.js'
export { issueRows, type RowResult } from './sheet/issue-rows.js'
export type { SheetOptions } from './sheet/sheet.js'
export {
  type CertificateStatus,
  type ListStatus,
  readStatus,
  type Status,
  type StatusOptions,
} from './status/status.js'
