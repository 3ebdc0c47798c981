import { Option } from 'commander';
import { DEFAULT_PORT } from '../serve/serveCommand.js';

export function serverOption(): Option {
  return new Option('--server <url>', "the server's address")
    .default(`http://127.0.0.1:${DEFAULT_PORT}`)
    .env('VPP_ATLAS_URL');
}
