#!/usr/bin/env node
// Not built, so that npm can link the command before the first build.
import { launch } from '../dist/launch.js';

await launch(process.argv.slice(2));
