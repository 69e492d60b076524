export { parseDays } from './days.js'
export { isRecordFolder, openFolderRecord } from './record/folder.js'
export type { Fact, Facts, RecordStore } from './record/store.js'
export { type DeviceRow, readDevices } from './sheet/devices.js'
