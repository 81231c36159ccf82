export type { ClusterStats } from "./batch.js";
export { type Cluster, type ClusterOptions, connectCluster } from "./client.js";
export { type ClusterWorker, startWorker, type WorkerOptions } from "./worker.js";
