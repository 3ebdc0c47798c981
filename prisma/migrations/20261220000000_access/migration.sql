-- The tenant that the transaction acts for, or null, which matches no row.
CREATE FUNCTION current_tenant() RETURNS TEXT LANGUAGE sql STABLE PARALLEL SAFE
AS $$ SELECT NULLIF(current_setting('vpp_atlas.tenant', true), '') $$;

-- Every table of tenants' rows is passed to this by the migration that creates it.
CREATE FUNCTION isolate_tenants(target regclass, tenant_column TEXT DEFAULT 'tenantId') RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY', target);
  EXECUTE format('CREATE POLICY tenant_isolation ON %s USING (%I = (SELECT current_tenant()))', target, tenant_column);
END $$;

CREATE TYPE "Role" AS ENUM ('ADMIN', 'OPERATOR', 'VIEWER');

CREATE TABLE "Tenant" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "lastEventSequence" BIGINT NOT NULL DEFAULT 0,
  CONSTRAINT "Tenant_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ApiKey" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "name" TEXT NOT NULL,
  "role" "Role" NOT NULL,
  "confined" BOOLEAN NOT NULL DEFAULT false,
  "vppIds" TEXT[],
  "secretHash" TEXT NOT NULL,
  "prefix" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  "expiresAt" TIMESTAMPTZ(3),
  "revokedAt" TIMESTAMPTZ(3),
  CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "ApiKey_tenantId_fkey" FOREIGN KEY ("tenantId") REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey" ("secretHash");
CREATE INDEX "ApiKey_tenantId_createdAt_idx" ON "ApiKey" ("tenantId", "createdAt");

CREATE TABLE "AuditEntry" (
  "id" TEXT NOT NULL,
  "position" BIGSERIAL NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "occurredAt" TIMESTAMPTZ(3) NOT NULL,
  "actorId" TEXT NOT NULL,
  "actorName" TEXT NOT NULL,
  "action" TEXT NOT NULL,
  "targetId" TEXT,
  "vppId" TEXT,
  "details" JSONB,
  CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "AuditEntry_tenantId_fkey" FOREIGN KEY ("tenantId") REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "AuditEntry_tenantId_position_idx" ON "AuditEntry" ("tenantId", "position");

CREATE TABLE "Event" (
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "sequence" BIGINT NOT NULL,
  "vppId" TEXT,
  "type" TEXT NOT NULL,
  "payload" JSONB NOT NULL,
  "occurredAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Event_pkey" PRIMARY KEY ("tenantId", "sequence"),
  CONSTRAINT "Event_tenantId_fkey" FOREIGN KEY ("tenantId") REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

SELECT isolate_tenants('"Tenant"', 'id');
SELECT isolate_tenants('"ApiKey"');
SELECT isolate_tenants('"AuditEntry"');
SELECT isolate_tenants('"Event"');

-- The only two reads that come before a tenant is known: the list of tenants, which must be asked
-- for, and keys, by the hashes of their secrets.
CREATE POLICY tenant_directory ON "Tenant" FOR SELECT
  USING (current_setting('vpp_atlas.directory', true) = 'on');
CREATE POLICY presented_key ON "ApiKey" FOR SELECT
  USING ("secretHash" = ANY (string_to_array(current_setting('vpp_atlas.secret_hashes', true), ',')));
