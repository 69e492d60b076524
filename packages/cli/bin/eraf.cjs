#!/usr/bin/env node
// Scripts call eraf in loops, and loading hundreds of ES modules takes longer than its work, so it runs from a bundle.
// A plug-in imports the real packages, and must fill the registries that the command reads. Then those run instead.
if (process.argv.some((word) => word.startsWith('--plugin'))) import('../dist/start.js')
else require('../dist/bundled/launch.cjs')
