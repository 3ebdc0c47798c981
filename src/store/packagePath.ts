import { fileURLToPath } from 'node:url';

/** The absolute path of a file that ships with the package, whether this runs from src/ or dist/. */
export function packagePath(relativePath: string): string {
  return fileURLToPath(new URL(`../../${relativePath}`, import.meta.url));
}
