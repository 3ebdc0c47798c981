/** MATPOWER's constants in the order in which its `idx_` functions return them. Columns count from 1. */
export const IDX_BUS = {
  ...{ PQ: 1, PV: 2, REF: 3, NONE: 4 },
  ...{ BUS_I: 1, BUS_TYPE: 2, PD: 3, QD: 4, GS: 5, BS: 6, BUS_AREA: 7, VM: 8, VA: 9, BASE_KV: 10 },
  ...{ ZONE: 11, VMAX: 12, VMIN: 13 },
};

export const IDX_BRCH = {
  ...{ F_BUS: 1, T_BUS: 2, BR_R: 3, BR_X: 4, BR_B: 5, RATE_A: 6, RATE_B: 7, RATE_C: 8, TAP: 9, SHIFT: 10 },
  ...{ BR_STATUS: 11, PF: 14, QF: 15, PT: 16, QT: 17, MU_SF: 18, MU_ST: 19, ANGMIN: 12, ANGMAX: 13 },
};

export const IDX_GEN = {
  ...{ GEN_BUS: 1, PG: 2, QG: 3, QMAX: 4, QMIN: 5, VG: 6, MBASE: 7, GEN_STATUS: 8, PMAX: 9, PMIN: 10 },
};
