// npm run api: writes the report of the public API again.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { publicPackages } from '../../scripts/workspace.js'
import { createReport, REPORT_FOLDER } from './report.js'

const report = await createReport(publicPackages())
rmSync(REPORT_FOLDER, { recursive: true, force: true })
mkdirSync(REPORT_FOLDER)
for (const [name, text] of Object.entries(report)) writeFileSync(join(REPORT_FOLDER, name), text)
console.log("Wrote api/. Review the changes with 'git diff api'.")
