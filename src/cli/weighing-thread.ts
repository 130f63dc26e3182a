import { parentPort, workerData } from 'node:worker_threads';
import { weighInTurn, type WeighingJob } from './weigh-files.ts';

await weighInTurn(workerData as WeighingJob, (weighed) => parentPort!.postMessage(weighed));
