CREATE TYPE "DerKind" AS ENUM ('GAS_TURBINE', 'PV', 'WIND', 'STORAGE', 'CURTAILABLE_LOAD');
CREATE TYPE "Commitment" AS ENUM ('OPTIMAL', 'ALWAYS_ON');
CREATE TYPE "StateRecordKind" AS ENUM ('CHECKPOINT', 'READING', 'DISPATCH');
CREATE TYPE "RecalculationReason" AS ENUM (
  'DAY_CREATED', 'REQUESTED', 'COST_CHANGED', 'AVAILABILITY_CHANGED', 'LOAD_CHANGED',
  'PLAN_CHANGED', 'STATE_CHANGED', 'DER_CHANGED', 'NETWORK_CHANGED', 'SETTINGS_CHANGED'
);
CREATE TYPE "JobStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

CREATE TABLE "Network" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "name" TEXT,
  "baseKv" DOUBLE PRECISION NOT NULL,
  "slackBus" TEXT NOT NULL,
  "slackVoltagePu" DOUBLE PRECISION NOT NULL,
  "minVoltagePu" DOUBLE PRECISION NOT NULL,
  "maxVoltagePu" DOUBLE PRECISION NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "Network_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Network_tenantId_fkey" FOREIGN KEY ("tenantId")
    REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Network_tenantId_id_key" ON "Network" ("tenantId", "id");
SELECT isolate_tenants('"Network"');

CREATE TABLE "Bus" (
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "networkId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "name" TEXT NOT NULL,
  "loadKw" DOUBLE PRECISION NOT NULL,
  "loadKvar" DOUBLE PRECISION NOT NULL,
  "profile" TEXT,
  "baseKv" DOUBLE PRECISION,
  "minVoltagePu" DOUBLE PRECISION,
  "maxVoltagePu" DOUBLE PRECISION,
  "shuntKw" DOUBLE PRECISION,
  "shuntKvar" DOUBLE PRECISION,
  "slackVoltagePu" DOUBLE PRECISION,
  CONSTRAINT "Bus_pkey" PRIMARY KEY ("networkId", "name"),
  CONSTRAINT "Bus_tenantId_networkId_fkey" FOREIGN KEY ("tenantId", "networkId")
    REFERENCES "Network" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
SELECT isolate_tenants('"Bus"');

CREATE TABLE "Line" (
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "networkId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "name" TEXT NOT NULL,
  "from" TEXT NOT NULL,
  "to" TEXT NOT NULL,
  "rOhm" DOUBLE PRECISION NOT NULL,
  "xOhm" DOUBLE PRECISION NOT NULL,
  "ratingKva" DOUBLE PRECISION,
  "tapRatio" DOUBLE PRECISION,
  "shuntKw" DOUBLE PRECISION,
  "shuntKvar" DOUBLE PRECISION,
  CONSTRAINT "Line_pkey" PRIMARY KEY ("networkId", "name"),
  CONSTRAINT "Line_tenantId_networkId_fkey" FOREIGN KEY ("tenantId", "networkId")
    REFERENCES "Network" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
SELECT isolate_tenants('"Line"');

CREATE TABLE "Vpp" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "networkId" TEXT,
  "name" TEXT NOT NULL,
  "description" TEXT,
  "timeZone" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "periodMinutes" INTEGER NOT NULL,
  "settings" JSONB NOT NULL,
  "fleetId" TEXT NOT NULL,
  "revision" INTEGER NOT NULL DEFAULT 0,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "Vpp_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Vpp_tenantId_fkey" FOREIGN KEY ("tenantId")
    REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Vpp_tenantId_networkId_fkey" FOREIGN KEY ("tenantId", "networkId")
    REFERENCES "Network" ("tenantId", "id") ON DELETE NO ACTION ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Vpp_tenantId_id_key" ON "Vpp" ("tenantId", "id");
CREATE INDEX "Vpp_networkId_idx" ON "Vpp" ("networkId");
SELECT isolate_tenants('"Vpp"');

CREATE TABLE "Der" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "name" TEXT NOT NULL,
  "kind" "DerKind" NOT NULL,
  "bus" TEXT,
  "maxKw" DOUBLE PRECISION NOT NULL,
  "costPerKwh" DOUBLE PRECISION,
  "profile" TEXT,
  "minKw" DOUBLE PRECISION,
  "plannedKw" DOUBLE PRECISION,
  "commitment" "Commitment",
  "noLoadCostPerHour" DOUBLE PRECISION,
  "startCost" DOUBLE PRECISION,
  "running" BOOLEAN,
  "capacityKwh" DOUBLE PRECISION,
  "energyKwh" DOUBLE PRECISION,
  "minEnergyKwh" DOUBLE PRECISION,
  "maxChargeKw" DOUBLE PRECISION,
  "chargeEfficiency" DOUBLE PRECISION,
  "dischargeEfficiency" DOUBLE PRECISION,
  "maxShare" DOUBLE PRECISION,
  CONSTRAINT "Der_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Der_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Der_tenantId_id_key" ON "Der" ("tenantId", "id");
CREATE UNIQUE INDEX "Der_vppId_name_key" ON "Der" ("vppId", "name");
SELECT isolate_tenants('"Der"');

CREATE TABLE "OperatingDay" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "start" TIMESTAMPTZ(3) NOT NULL,
  "end" TIMESTAMPTZ(3) NOT NULL,
  "profiles" JSONB NOT NULL,
  "version" INTEGER NOT NULL DEFAULT 0,
  CONSTRAINT "OperatingDay_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "OperatingDay_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "OperatingDay_tenantId_id_key" ON "OperatingDay" ("tenantId", "id");
CREATE UNIQUE INDEX "OperatingDay_vppId_date_key" ON "OperatingDay" ("vppId", "date");
SELECT isolate_tenants('"OperatingDay"');

CREATE TABLE "Period" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "dayId" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  "index" INTEGER NOT NULL,
  "start" TIMESTAMPTZ(3) NOT NULL,
  "end" TIMESTAMPTZ(3) NOT NULL,
  "declaredMinKw" DOUBLE PRECISION,
  "declaredMaxKw" DOUBLE PRECISION,
  "version" INTEGER NOT NULL DEFAULT 0,
  "wantedRevision" INTEGER NOT NULL DEFAULT 1,
  "builtRevision" INTEGER NOT NULL DEFAULT 0,
  "reason" "RecalculationReason" NOT NULL DEFAULT 'DAY_CREATED',
  "error" TEXT,
  CONSTRAINT "Period_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Period_tenantId_dayId_fkey" FOREIGN KEY ("tenantId", "dayId")
    REFERENCES "OperatingDay" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Period_tenantId_id_key" ON "Period" ("tenantId", "id");
CREATE UNIQUE INDEX "Period_vppId_start_key" ON "Period" ("vppId", "start");
CREATE INDEX "Period_dayId_idx" ON "Period" ("dayId");
SELECT isolate_tenants('"Period"');

CREATE TABLE "Forecast" (
  "id" BIGSERIAL NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "subject" TEXT NOT NULL,
  "field" TEXT NOT NULL,
  "from" TIMESTAMPTZ(3) NOT NULL,
  "to" TIMESTAMPTZ(3) NOT NULL,
  "values" JSONB NOT NULL,
  "issuedAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Forecast_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Forecast_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "Forecast_vppId_subject_field_to_idx" ON "Forecast" ("vppId", "subject", "field", "to");
CREATE INDEX "Forecast_vppId_to_idx" ON "Forecast" ("vppId", "to");
CREATE INDEX "Forecast_vppId_issuedAt_idx" ON "Forecast" ("vppId", "issuedAt");
SELECT isolate_tenants('"Forecast"');

CREATE TABLE "StateRecord" (
  "id" BIGSERIAL NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "kind" "StateRecordKind" NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL,
  "values" JSONB NOT NULL,
  CONSTRAINT "StateRecord_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "StateRecord_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "StateRecord_vppId_at_idx" ON "StateRecord" ("vppId", "at");
SELECT isolate_tenants('"StateRecord"');

CREATE TABLE "FleetSnapshot" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "fleet" JSON NOT NULL,
  CONSTRAINT "FleetSnapshot_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "FleetSnapshot_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "FleetSnapshot_tenantId_id_key" ON "FleetSnapshot" ("tenantId", "id");
CREATE INDEX "FleetSnapshot_vppId_idx" ON "FleetSnapshot" ("vppId");
SELECT isolate_tenants('"FleetSnapshot"');

CREATE TABLE "RegionSet" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "fleetId" TEXT NOT NULL,
  "regions" BYTEA NOT NULL,
  "inputs" BYTEA NOT NULL,
  CONSTRAINT "RegionSet_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "RegionSet_tenantId_fleetId_fkey" FOREIGN KEY ("tenantId", "fleetId")
    REFERENCES "FleetSnapshot" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "RegionSet_tenantId_id_key" ON "RegionSet" ("tenantId", "id");
CREATE INDEX "RegionSet_fleetId_idx" ON "RegionSet" ("fleetId");
SELECT isolate_tenants('"RegionSet"');

CREATE TABLE "Strategy" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "periodId" TEXT NOT NULL,
  "regionSetId" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "reason" "RecalculationReason" NOT NULL,
  "summary" JSONB NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "supersededAt" TIMESTAMPTZ(3),
  CONSTRAINT "Strategy_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Strategy_tenantId_periodId_fkey" FOREIGN KEY ("tenantId", "periodId")
    REFERENCES "Period" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Strategy_tenantId_regionSetId_fkey" FOREIGN KEY ("tenantId", "regionSetId")
    REFERENCES "RegionSet" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Strategy_tenantId_id_key" ON "Strategy" ("tenantId", "id");
CREATE UNIQUE INDEX "Strategy_periodId_version_key" ON "Strategy" ("periodId", "version");
CREATE INDEX "Strategy_vppId_supersededAt_idx" ON "Strategy" ("vppId", "supersededAt");
CREATE INDEX "Strategy_regionSetId_idx" ON "Strategy" ("regionSetId");
SELECT isolate_tenants('"Strategy"');

CREATE TABLE "Job" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT NOT NULL,
  "reason" "RecalculationReason" NOT NULL,
  "status" "JobStatus" NOT NULL DEFAULT 'QUEUED',
  "revision" INTEGER NOT NULL,
  "pendingPeriodIds" TEXT[],
  "failedPeriodIds" TEXT[],
  "periodsDone" INTEGER NOT NULL DEFAULT 0,
  "periodsFailed" INTEGER NOT NULL DEFAULT 0,
  "periodsTotal" INTEGER NOT NULL,
  "error" TEXT,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "startedAt" TIMESTAMPTZ(3),
  "finishedAt" TIMESTAMPTZ(3),
  CONSTRAINT "Job_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Job_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Job_tenantId_id_key" ON "Job" ("tenantId", "id");
CREATE INDEX "Job_vppId_status_idx" ON "Job" ("vppId", "status");
CREATE INDEX "Job_tenantId_createdAt_idx" ON "Job" ("tenantId", "createdAt");
SELECT isolate_tenants('"Job"');

-- These come deflated, so PostgreSQL need not try to compress them again.
ALTER TABLE "RegionSet" ALTER "regions" SET STORAGE EXTERNAL, ALTER "inputs" SET STORAGE EXTERNAL;
