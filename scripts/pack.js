// node scripts/pack.js FOLDER: writes the tarball of every public package, as it was last built.
import { resolve } from 'node:path'
import { pnpm, publicPackages } from './workspace.js'

const [folder] = process.argv.slice(2)
if (!folder) throw new Error('Usage: node scripts/pack.js FOLDER')

const filters = publicPackages().map(({ name }) => `--filter=${name}`)
await pnpm([...filters, 'pack', `--pack-destination=${resolve(folder)}`])
