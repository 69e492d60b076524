// Every asynchronous function works on its inputs as they were at the call. Each is called twice, and the second time
// its arguments are overwritten before it is awaited.
//
// A file in ../inputs-at-call/cases/ exports `cases`, from a name to a function that gives `{ call, args, outcome }`.
// `outcome` turns a result into something that is the same each time. A name may end in `, ` and a variation. In place
// of the function, a sentence says why there is nothing to overwrite.
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { publicPackages, ROOT } from '../../scripts/workspace.js'
import { asyncExports } from '../inputs-at-call/async-exports.js'
import { comparable, copyOf, overwrite } from '../inputs-at-call/overwrite.js'
import { pathsIn } from '../sources.js'

const files = pathsIn(`${ROOT}/checks/inputs-at-call/cases`, /\.js$/)
const modules = await Promise.all(files.map((path) => import(pathToFileURL(path).href)))
const CASES = modules.flatMap(({ cases }) => Object.entries(cases))

async function outcomes({ call, args, outcome = (result) => result }) {
  const undisturbed = comparable(await outcome(await call(...copyOf(args))))
  const reused = copyOf(args)
  const pending = call(...reused)
  overwrite(reused)
  return [comparable(await outcome(await pending)), undisturbed]
}

test.each(CASES.filter(([, prepare]) => typeof prepare === 'function'))('%s', async (_, prepare) => {
  const [disturbed, undisturbed] = await outcomes(await prepare())
  expect(undisturbed, 'Give an `outcome` that shows what the call did').toBeDefined()
  expect(disturbed).toEqual(undisturbed)
})

test('every asynchronous export has a case', () => {
  const names = asyncExports(publicPackages())
  expect(names).toEqual(expect.arrayContaining(['core unseal', 'keys PrivateKey.signMessage']))
  const covered = CASES.map(([name]) => name.split(', ')[0])
  expect(names.filter((name) => !covered.includes(name))).toEqual([])
})

test.each([
  ['bytes', [Uint8Array.of(1)], (bytes) => bytes[0]],
  ['a list', [[1]], (list) => list.length],
  ['an option', [{ nested: { at: new Date(5) } }], (options) => options.nested?.at.getTime()],
])('the check catches a function that reads %s late', async (_, args, read) => {
  const [disturbed, undisturbed] = await outcomes({ args, call: (value) => Promise.resolve(value).then(read) })
  expect(disturbed).not.toEqual(undisturbed)
})
