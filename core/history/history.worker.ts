import { parentPort, workerData } from 'node:worker_threads';
import type { ArchiveOptions } from './archive-api.js';
import { ArchiveServer } from './archive-server.js';

if (parentPort) new ArchiveServer(parentPort, workerData as ArchiveOptions);
