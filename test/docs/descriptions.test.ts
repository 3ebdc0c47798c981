import { getNamedType, isEnumType, isIntrospectionType, isSpecifiedScalarType } from 'graphql';
import { createSchema } from '../../src/api/schema.js';

/** A figure whose name ends in one of these must say that unit. */
const UNITS = {
  PerKwh: /per kWh/,
  PerHour: /per hour/,
  Kwh: /kWh/,
  Kw: /kW\b/,
  Kvar: /kvar/,
  Kva: /kVA/,
  Kv: /kV\b/,
  Pu: /\bpu\b/,
  Ohm: /ohm/i,
};

const types = Object.values(createSchema().getTypeMap()).filter(
  (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
);
const parts = types.flatMap((type) => {
  const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
  return [
    [type.name, type],
    ...members.flatMap((member) => [
      [`${type.name}.${member.name}`, member],
      ...(member.args ?? []).map((argument) => [`${type.name}.${member.name}(${argument.name})`, argument]),
    ]),
  ];
});

test('every type, field, argument and enum value has a description', () => {
  expect(parts.map(([path]) => path)).toContain('Vpp.allocation(instructionKw)');
  expect(parts.filter(([, { description }]) => !description?.trim()).map(([path]) => path)).toEqual([]);
});

test("every figure's description gives its unit", () => {
  const figures = parts.filter(([, { type }]) => getNamedType(type)?.name === 'Float');
  const lacking = figures.filter(([, { name, description }]) => {
    const [, unit] = Object.entries(UNITS).find(([suffix]) => name.endsWith(suffix)) ?? [];
    return unit && !unit.test(description);
  });
  expect(lacking.map(([path]) => path)).toEqual([]);
});
