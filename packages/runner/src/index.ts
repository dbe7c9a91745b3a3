export {
  loadPlugins,
  registryFromModules,
  type LoadedPlugins,
  type PluginSearch,
} from './plugins/load-plugins.js';
export { fromJson, toJson } from './pool/json-bytes.js';
export { createPool, type Pool, type PoolOptions } from './pool/pool.js';
export { serveTasks, type TaskContext } from './pool/serve-tasks.js';
export type { TaskControl } from './pool/supervisor.js';
export { installation } from './plugins/sources.js';
export {
  compare,
  sweep,
  type CompareControl,
  type SweepControl,
  type SweepRequest,
} from '@valvepoint/studies';
export { connectQueue, type QueueExecutor } from './queue/connect-queue.js';
export { DEFAULT_KEEP_SECONDS, DEFAULT_LEASE_SECONDS } from './queue/defaults.js';
export { isFinished, unguessableId, type JobRecord, type JobStore } from './queue/job-store.js';
export { createLocalStore } from './queue/local-store.js';
export { startQueueWorker, type QueueWorker, type QueueWorkerOptions } from './queue/queue-worker.js';
export { openRedisStore, type RedisStoreOptions } from './queue/redis-store.js';
export { resultBytesOf } from './queue/result-size.js';
export { watchJob } from './queue/watch-job.js';
export { LONGEST_TIMER_MS, startTimer, within } from './timers.js';
