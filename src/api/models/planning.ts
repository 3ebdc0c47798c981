import type { Case } from '../../dispatch/case.js';
import type { DayView } from '../../services/days/findDays.js';
import type { JobEvent } from '../../services/jobs/watchJobs.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { Period, Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { StoredNetwork } from '../../store/networks/loadNetworks.js';

export type VppModel = Vpp;
export type DerModel = StoredDer;
export type NetworkModel = StoredNetwork;
export type OperatingDayModel = DayView;
export type PeriodModel = Period;
export type JobModel = JobView;
export type JobUpdatedEventModel = JobEvent;
export type CasePreviewModel = Case;
