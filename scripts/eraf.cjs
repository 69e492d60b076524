#!/usr/bin/env node
// The root package's command: the workspace's own in a checkout, and the bundled one when installed from git.
const { existsSync } = require('node:fs')
const { join } = require('node:path')

const inCheckout = existsSync(join(__dirname, '../packages/cli'))
require(inCheckout ? '../packages/cli/bin/eraf.cjs' : '../dist/node_modules/@eraf/cli/bin/eraf.cjs')
