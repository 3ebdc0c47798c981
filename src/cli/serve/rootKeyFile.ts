import path from 'node:path';

export function rootKeyFile(dataDir: string): string {
  return path.join(dataDir, 'root-key');
}
