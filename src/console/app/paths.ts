export const PORTFOLIO = { label: 'Portfolio', path: '/' };

export const vppPath = (vppId: string): string => `/vpps/${vppId}`;
export const dayPath = (vppId: string, date: string): string => `${vppPath(vppId)}/${date}`;

export function periodPath(vppId: string, { date, index }: { date: string; index: number }): string {
  return `${dayPath(vppId, date)}/${index}`;
}
