// What the server shares with the client. None of it loads gRPC, so a worker can use it.
export { FILE_DESCRIPTOR_SET } from '../gen/descriptors.js';
export type { Case as WireCase } from '../gen/valvepoint/v1/case.js';
export { CompareRequest, CompareResponse } from '../gen/valvepoint/v1/compare.js';
export * from '../gen/valvepoint/v1/dispatch_service.js';
export { FrontRequest, FrontResponse } from '../gen/valvepoint/v1/front.js';
export { ReadCaseRequest, ReadCaseResponse } from '../gen/valvepoint/v1/read_case.js';
export { SweepRequest, SweepResponse } from '../gen/valvepoint/v1/sweep.js';
export { TrialRequest, TrialResponse, type Batch } from '../gen/valvepoint/v1/trial.js';
export {
  GetJobRequest,
  GetJobResponse,
  JobServiceService,
  SubmitJobRequest,
  SubmitJobResponse,
} from '../gen/valvepoint/v1/job_service.js';
export type { Job as WireJob } from '../gen/valvepoint/v1/solve.js';
export { VerifyRequest, VerifyResponse } from '../gen/valvepoint/v1/verify.js';
export { fromWireCase, fromWireDemand, toWireCase, toWireDemand, wirePathInCase } from './case.js';
export { snakeCase } from './fields.js';
export { toWireJobStatus } from './job-status.js';
export { wireNameOf } from './keys.js';
export { isLoopback } from './loopback.js';
export { checkPems, type Pems } from './pem.js';
export { wireFile, wireReadOptions } from './reading.js';
export { wireFront, wireSweep } from './series.js';
export type { WireSettings, WireTarget } from './requests.js';
export { fromWireCounts, fromWireIncluded, toWireProgress, toWireResult } from './result.js';
export { DETAILS_KEY, encodeDetails } from './rich-error.js';
export { fromInt64 } from './scalars.js';
export { toWireComparison, toWireVerification } from './studies.js';
