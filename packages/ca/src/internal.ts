// For the other @eraf packages only. It may change in any release.
export { parseDays } from './days.js'
export { previousAuthorities } from './invitations/previous-ca.js'
export { readListFile } from './lists/list-file.js'
export { authoritiesBeside, type Device, isRecorded, ownKeysOf } from './own-keys.js'
export { isRecordFolder, openFolderRecord } from './record/folder.js'
