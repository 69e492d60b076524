// What the scripts know about the workspace, and how they run commands. Nothing here needs an install.
import { spawn } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const ROOT = join(import.meta.dirname, '..')

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {boolean} [private]
 * @property {string} [license]
 * @property {string | { name: string }} [author]
 * @property {string} [packageManager]
 * @property {string[]} files
 * @property {Record<string, { types: string }>} exports
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, string>} [optionalDependencies]
 *
 * @typedef {{ cwd?: string, env?: NodeJS.ProcessEnv }} RunOptions
 */

/** @type {(folder: string) => Manifest} */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** The packages that are published, each as `{ name, folder, manifest }`. */
export function publicPackages(root = ROOT) {
  return ['packages', 'bridges']
    .map((name) => join(root, name))
    .flatMap((parent) => (existsSync(parent) ? readdirSync(parent).map((name) => join(parent, name)) : []))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ name: readManifest(folder).name, folder, manifest: readManifest(folder) }))
    .filter(({ manifest }) => !manifest.private)
}

/**
 * The name that `pnpm pack` gives to a package's tarball.
 * @param {Manifest} manifest
 */
export const tarballName = ({ name, version }) => `${name.slice(1).replace('/', '-')}-${version}.tgz`

/**
 * A package's entries with code, each as `{ specifier, types }`.
 * @param {{ name: string, folder: string, manifest: Manifest }} published
 */
export function entriesOf({ name, folder, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([path]) => path !== './package.json')
    .map(([path, { types }]) => ({ specifier: name + path.slice(1), types: join(folder, types) }))
}

const HOW_TO_REACH_A_REGISTRY = /registry|proxy|cafile|strict_ssl|cache|offline|userconfig|globalconfig|\/\//i

/** npm hands its flags down as variables, and an inherited --force or --global would change what a command does. */
function ownEnvironment() {
  /** @param {string} name */
  const isInherited = (name) => /^npm_/i.test(name) && !HOW_TO_REACH_A_REGISTRY.test(name)
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isInherited(name)))
}

/**
 * Resolves to the standard output. If the command fails, rejects with all that it printed.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<string>}
 */
export function run(command, args, { cwd = ROOT, env } = {}) {
  // On Windows these two are batch files, which only a shell starts.
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command)
  const words = shell ? args.map((word) => `"${word}"`) : args
  const child = spawn(command, words, { cwd, shell, env: { ...ownEnvironment(), ...env }, stdio: 'pipe' })
  child.stdin.end()
  const printed = { stdout: '', stderr: '' }
  for (const stream of /** @type {const} */ (['stdout', 'stderr'])) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text
    })
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      if (status === 0) resolve(printed.stdout)
      else reject(new Error(`${command} ${args.join(' ')} failed:\n${printed.stdout}${printed.stderr}`))
    })
  })
}

/**
 * Runs the workspace's version of pnpm, which need not be installed.
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export const pnpm = (args, options) =>
  run('npx', ['--yes', readManifest(ROOT).packageManager ?? 'pnpm', ...args], options)

/**
 * Makes a new repository whose one commit is the working tree, uncommitted changes included.
 * @param {string} destination
 */
export async function cloneWorkingTree(destination) {
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(destination, file))
  }
  const settings = ['-c', 'user.name=eraf', '-c', 'user.email=eraf@example.invalid', '-c', 'commit.gpgsign=false']
  /** @param {string[]} args */
  const git = (...args) => run('git', [...settings, ...args], { cwd: destination })
  await git('init', '--initial-branch=main')
  await git('add', '--all')
  await git('commit', '--quiet', '--message=Copy the working tree')
}
