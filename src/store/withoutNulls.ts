export type WithoutNulls<Fields> = {
  [Key in keyof Fields as null extends Fields[Key] ? never : Key]: Fields[Key];
} & { [Key in keyof Fields as null extends Fields[Key] ? Key : never]?: NonNullable<Fields[Key]> };

/** Rows and GraphQL inputs have null where the domain's values leave a field out. */
export function withoutNulls<Fields extends object>(fields: Fields): WithoutNulls<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value != null),
  ) as WithoutNulls<Fields>;
}
