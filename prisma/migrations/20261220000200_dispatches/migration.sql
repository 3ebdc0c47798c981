CREATE TYPE "AllocationStatus" AS ENUM ('FULFILLED', 'SHORTFALL', 'OUT_OF_RANGE');

CREATE TABLE "Dispatch" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "strategyId" TEXT NOT NULL,
  "fleetId" TEXT NOT NULL,
  "derCount" INTEGER NOT NULL,
  "sequence" BIGSERIAL NOT NULL,
  "idempotencyKey" TEXT NOT NULL,
  "bestEffort" BOOLEAN NOT NULL,
  "date" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "startsAt" TIMESTAMPTZ(3) NOT NULL,
  "endsAt" TIMESTAMPTZ(3) NOT NULL,
  "instructionKw" DOUBLE PRECISION NOT NULL,
  "status" "AllocationStatus" NOT NULL,
  "regionIndex" INTEGER NOT NULL,
  "deliveredKw" DOUBLE PRECISION NOT NULL,
  "achievedKw" DOUBLE PRECISION NOT NULL,
  "shortfallKw" DOUBLE PRECISION NOT NULL,
  "penaltyPerHour" DOUBLE PRECISION NOT NULL,
  "costPerHour" DOUBLE PRECISION NOT NULL,
  "marginalCostPerKwh" DOUBLE PRECISION NOT NULL,
  "startCost" DOUBLE PRECISION NOT NULL,
  "runningCostPerHour" DOUBLE PRECISION NOT NULL,
  "setpointsKw" DOUBLE PRECISION[],
  "derStartCosts" DOUBLE PRECISION[],
  "derRunningCostsPerHour" DOUBLE PRECISION[],
  "meteredKw" DOUBLE PRECISION,
  "readingsKw" DOUBLE PRECISION,
  CONSTRAINT "Dispatch_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Dispatch_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Dispatch_tenantId_strategyId_fkey" FOREIGN KEY ("tenantId", "strategyId")
    REFERENCES "Strategy" ("tenantId", "id") ON DELETE NO ACTION ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Dispatch_tenantId_id_key" ON "Dispatch" ("tenantId", "id");
CREATE UNIQUE INDEX "Dispatch_vppId_idempotencyKey_key" ON "Dispatch" ("vppId", "idempotencyKey");
CREATE INDEX "Dispatch_vppId_startsAt_sequence_idx" ON "Dispatch" ("vppId", "startsAt", "sequence");
CREATE INDEX "Dispatch_strategyId_idx" ON "Dispatch" ("strategyId");
SELECT isolate_tenants('"Dispatch"');

CREATE TABLE "MeterReading" (
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "dispatchId" TEXT NOT NULL,
  "derIndex" INTEGER NOT NULL,
  "meteredKw" DOUBLE PRECISION NOT NULL,
  CONSTRAINT "MeterReading_pkey" PRIMARY KEY ("dispatchId", "derIndex"),
  CONSTRAINT "MeterReading_tenantId_dispatchId_fkey" FOREIGN KEY ("tenantId", "dispatchId")
    REFERENCES "Dispatch" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
SELECT isolate_tenants('"MeterReading"');
