import { lazy, type ReactNode, Suspense } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { PortfolioView } from '../portfolio/PortfolioView.js';
import { Empty } from '../ui/Empty.js';
import { Loading } from '../ui/Loaded.js';
import { CrashBoundary } from './CrashBoundary.js';
import { type VppPlace, VppRoutes } from './VppRoutes.js';

const Explorer = lazy(async () => ({ default: (await import('../explorer/Explorer.js')).Explorer }));

export function Routes({ hasTenant }: { hasTenant: boolean }): ReactNode {
  const [path] = useLocation();
  return (
    <CrashBoundary path={path}>
      <Switch>
        <Route path="/explorer">
          <Suspense fallback={<Loading />}>
            <Explorer hasTenant={hasTenant} />
          </Suspense>
        </Route>
        {!hasTenant && (
          <Route>
            <Empty title="The root key sees no VPPs">
              <p>
                It only manages tenants. Sign in with a tenant’s key, or create a tenant in the{' '}
                <Link href="/explorer">API explorer</Link>.
              </p>
            </Empty>
          </Route>
        )}
        <Route path="/" component={PortfolioView} />
        <Route<VppPlace> path="/vpps/:vppId/:date?/:index?">
          {(params) => <VppRoutes key={params.vppId} {...params} />}
        </Route>
        <Route>
          <Empty title="There is no such page">
            <Link href="/">Go to the portfolio</Link>
          </Empty>
        </Route>
      </Switch>
    </CrashBoundary>
  );
}
