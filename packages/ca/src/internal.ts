// For the other @eraf packages only. It may change in any release.
export { parseDays } from './days.js'
export { previousAuthorities } from './invitations/previous-ca.js'
export { readListFile } from './lists/list-file.js'
export { authoritiesBeside, type Device, isRecorded, ownKeysOf } from './own-keys.js'
export { isRecordFolder } from './record/folder.js'
export { nameOf } from './record/ids.js'
