// Names that the other packages are moving away from.
import type { Certificate } from '@eraf/x509'
import type { Authority } from './authority/authority.js'
import { previousAuthorities } from './invitations/previous-ca.js'
import { checkRows } from './sheet/check-rows.js'
import type { DeviceRow } from './sheet/devices.js'
import { issueRows } from './sheet/issue-rows.js'
import type { SheetOptions } from './sheet/sheet.js'

export { parseDays } from './days.js'
export { readListFile } from './lists/list-file.js'
export { authoritiesBeside, type Device, isRecorded, ownKeysOf } from './own-keys.js'
export { isRecordFolder } from './record/folder.js'

type Options = SheetOptions & NonNullable<SheetOptions['invite']>
export type RecordedAuthority = { certificate: Certificate; file: string | undefined }

export const checkInviteRows = (
  authority: Authority,
  rows: readonly DeviceRow[],
  { url, validDays, ...rest }: Options,
) => checkRows(authority, rows, { ...rest, invite: { url, validDays } })
export const inviteRows = (authority: Authority, rows: readonly DeviceRow[], { url, validDays, ...rest }: Options) =>
  issueRows(authority, rows, { ...rest, invite: { url, validDays } })
export const authoritiesUnder = async (authority: Authority, roots: Certificate[]): Promise<RecordedAuthority[]> =>
  (await previousAuthorities(authority, roots)).map(({ certificate, path }) => ({ certificate, file: path }))
