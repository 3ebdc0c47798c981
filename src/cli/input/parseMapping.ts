import { InvalidArgumentError } from 'commander';
import { type ColumnMapping, FIELD_DIMENSIONS } from '../../formats/forecast/columnMapping.js';
import { parseChoice, parseNumber } from './parseArguments.js';

export const MAPPING_HELP =
  'where a column goes: column=NAME, then der=, bus= or profile=NAME, and perhaps field=, scale= or normalize';

/** A comma within a name is not followed by one of our keys. */
const SEPARATOR = /,\s*(?=(?:column|der|bus|profile|field|scale)=|normalize(?:,|$))/;

/** `column=Photovoltaik,der=pv,normalize`. */
export function parseMapping(text: string): ColumnMapping {
  const pairs = text.split(SEPARATOR).map((part) => /^(\w*)=?(.*)$/s.exec(part)!.slice(1));
  const { column, der, bus, profile, field, scale, normalize, ...unknown } = Object.fromEntries(pairs);
  if (!column || Object.keys(unknown).length > 0) {
    throw new InvalidArgumentError('It must be like column=Photovoltaik,der=pv.');
  }
  return {
    column,
    der,
    bus,
    profile,
    field: field && parseChoice(field, Object.keys(FIELD_DIMENSIONS)),
    scale: scale === undefined ? undefined : parseNumber(scale),
    normalize: normalize !== undefined,
  };
}
