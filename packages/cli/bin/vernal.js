#!/usr/bin/env node
// Not built, so that npm can link the command before the first build.
import { main } from '../dist/index.js';

process.exitCode = await main(process.argv.slice(2));
