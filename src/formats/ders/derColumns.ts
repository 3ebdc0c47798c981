import { DER_KINDS, type Der, type DerKind } from '../../dispatch/der.js';
import type { Field } from '../table/readItems.js';
import { squeeze } from '../table/sheet.js';

/** The headers under which people list each field. */
export const DER_FIELDS = {
  name: {
    type: 'text',
    headers: 'name dername assetname bezeichnung 名称',
    fallbacks: 'der id derid asset resource anlage',
  },
  kind: { type: 'text', headers: 'kind type derkind dertype technology typ art 类型' },
  bus: { type: 'text', headers: 'bus busname busid node knoten 节点 母线' },
  maxKw: {
    type: 'power',
    headers:
      'max maximum maxpower maximumpower maxoutput maxp pmax power ratedpower rating capacity installedcapacity leistung nennleistung 最大功率 额定功率',
  },
  minKw: {
    type: 'power',
    headers: 'min minimum minpower minimumpower minoutput minp pmin mindestleistung 最小功率',
  },
  costPerKwh: { type: 'price', headers: 'cost price marginalcost variablecost kosten preis 成本 价格' },
  profile: { type: 'text', headers: 'profile profil 曲线' },
  plannedKw: { type: 'power', headers: 'planned plannedpower plan' },
  commitment: { type: 'text', headers: 'commitment' },
  noLoadCostPerHour: { type: 'money', headers: 'noloadcost noloadcostperhour noloadcostperh' },
  startCost: { type: 'money', headers: 'startcost startupcost' },
  running: { type: 'flag', headers: 'running' },
  capacityKwh: {
    type: 'energy',
    headers: 'capacity energycapacity storagecapacity maxenergy emax kapazität 容量',
  },
  energyKwh: { type: 'energy', headers: 'energy storedenergy initialenergy' },
  stateOfCharge: { type: 'factor', headers: 'soc initialsoc stateofcharge' },
  minEnergyKwh: { type: 'energy', headers: 'minenergy minimumenergy' },
  maxChargeKw: { type: 'power', headers: 'maxcharge maxchargepower chargepower' },
  chargeEfficiency: { type: 'factor', headers: 'chargeefficiency' },
  dischargeEfficiency: { type: 'factor', headers: 'dischargeefficiency' },
  maxShare: { type: 'factor', headers: 'maxshare' },
} as const satisfies Record<keyof Der | 'stateOfCharge', Field>;

const KIND_NAMES: Record<DerKind, string> = {
  GAS_TURBINE: 'gasturbine turbine gas gt microturbine chp bhkw diesel generator 燃气轮机',
  PV: 'pv solar solarpv photovoltaic photovoltaics photovoltaik 光伏',
  WIND: 'wind windturbine windfarm windpower windkraft 风电',
  STORAGE: 'storage battery batterystorage energystorage ess bess speicher batterie 储能',
  CURTAILABLE_LOAD:
    'curtailableload curtailable flexibleload interruptibleload demandresponse dr 可中断负荷 可削减负荷',
};

export function kindNamed(text: string): DerKind | undefined {
  return DER_KINDS.find((kind) => KIND_NAMES[kind].split(' ').includes(squeeze(text)));
}
