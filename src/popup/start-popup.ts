import { startSpareWorker } from '../worker/spare.ts';

startSpareWorker();
await import('./popup.tsx');
