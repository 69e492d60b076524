#!/usr/bin/env node
require('../dist/bundled/main.cjs')
