CREATE TYPE "WebhookTopic" AS ENUM ('REPOSITORY_UPDATED', 'DISPATCH_CREATED', 'JOB_UPDATED');
CREATE TYPE "WebhookDeliveryStatus" AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

CREATE TABLE "Webhook" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "vppId" TEXT,
  "url" TEXT NOT NULL,
  "secret" TEXT NOT NULL,
  "topics" "WebhookTopic"[],
  "enabled" BOOLEAN NOT NULL DEFAULT true,
  "lane" INTEGER NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Webhook_tenantId_fkey" FOREIGN KEY ("tenantId")
    REFERENCES "Tenant" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Webhook_tenantId_vppId_fkey" FOREIGN KEY ("tenantId", "vppId")
    REFERENCES "Vpp" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "Webhook_tenantId_id_key" ON "Webhook" ("tenantId", "id");
SELECT isolate_tenants('"Webhook"');

CREATE TABLE "WebhookDelivery" (
  "id" TEXT NOT NULL,
  "tenantId" TEXT NOT NULL DEFAULT current_tenant(),
  "webhookId" TEXT NOT NULL,
  "eventSequence" BIGINT NOT NULL,
  "topic" "WebhookTopic" NOT NULL,
  "body" TEXT NOT NULL,
  "status" "WebhookDeliveryStatus" NOT NULL DEFAULT 'PENDING',
  "attempts" JSONB NOT NULL DEFAULT '[]',
  "createdAt" TIMESTAMPTZ(3) NOT NULL,
  CONSTRAINT "WebhookDelivery_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "WebhookDelivery_tenantId_webhookId_fkey" FOREIGN KEY ("tenantId", "webhookId")
    REFERENCES "Webhook" ("tenantId", "id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "WebhookDelivery_webhookId_eventSequence_key"
  ON "WebhookDelivery" ("webhookId", "eventSequence");
SELECT isolate_tenants('"WebhookDelivery"');
