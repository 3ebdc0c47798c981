// The table of DER kinds and the feeder's orientation, written apart from the product's own.

export function derModels(fleet, inputs) {
  const hours = fleet.periodMinutes / 60;
  const busIndexOf = new Map(fleet.network?.buses.map((bus, i) => [bus.name, i]));
  const offeredAt = new Map();
  const models = fleet.ders.map((der, i) => {
    const [available, price, planned] = [inputs.availableKw[i], inputs.costPerKwh[i], inputs.plannedKw[i]];
    const bus = busIndexOf.get(der.bus) ?? 0;
    const model = {
      kind: der.kind,
      bus,
      available,
      price,
      planned,
      low: 0,
      high: available,
      baseline: planned,
      fixedCost: 0,
      isOptional: false,
      isAlwaysOn: false,
      kvarPerKw: 0,
    };
    if (der.kind === 'GAS_TURBINE') {
      if (available === 0 || available < (der.minKw ?? 0)) model.high = 0;
      else {
        model.low = der.minKw ?? 0;
        model.fixedCost =
          (der.noLoadCostPerHour ?? 0) + (inputs.running[i] ? 0 : (der.startCost ?? 0) / hours);
        model.isAlwaysOn = der.commitment === 'ALWAYS_ON';
        model.isOptional = !model.isAlwaysOn && model.low + model.fixedCost > 0;
      }
    } else if (der.kind === 'STORAGE') {
      const energy = inputs.energyKwh[i];
      model.low = -Math.max(
        0,
        Math.min(
          inputs.availableChargeKw[i],
          (der.capacityKwh - energy) / (der.chargeEfficiency ?? 1) / hours,
        ),
      );
      model.high = Math.max(
        0,
        Math.min(available, ((energy - (der.minEnergyKwh ?? 0)) * (der.dischargeEfficiency ?? 1)) / hours),
      );
    } else if (der.kind === 'CURTAILABLE_LOAD') {
      model.baseline = 0;
      if (fleet.network) {
        if (der.maxShare < 1 || inputs.loadKw[bus] <= 0)
          model.high = Math.max(0, Math.min(available, (der.maxShare ?? 1) * inputs.loadKw[bus]));
        model.kvarPerKw = model.high > 0 ? inputs.loadKvar[bus] / inputs.loadKw[bus] : 0;
        offeredAt.set(bus, (offeredAt.get(bus) ?? 0) + model.high);
      }
    } else {
      model.low = Math.min(der.minKw ?? 0, available);
      model.baseline = available;
    }
    return model;
  });
  const usable = 1 - (fleet.settings.margin ?? 0);
  for (const model of models) {
    const offered = offeredAt.get(model.bus);
    if (model.kind === 'CURTAILABLE_LOAD' && offered > Math.max(0, inputs.loadKw[model.bus]))
      model.high *= inputs.loadKw[model.bus] / offered;
    if (model.kind === 'STORAGE') model.low *= usable;
    model.high = Math.max(model.low, model.high * usable);
  }
  return models;
}

/** Lines from the slacks outward. A ratio turns a bus's squared voltage into that of the line's end. */
export function orientedLines(network) {
  const indexOf = new Map(network.buses.map((bus, i) => [bus.name, i]));
  const slacks = new Map([[indexOf.get(network.slackBus), network.slackVoltagePu]]);
  network.buses.forEach((bus, i) => bus.slackVoltagePu && slacks.set(i, bus.slackVoltagePu));
  const shuntAt = network.buses.map((bus) => ({ kw: bus.shuntKw ?? 0, kvar: bus.shuntKvar ?? 0 }));
  const linesAt = network.buses.map(() => []);
  for (const line of network.lines) {
    for (const end of [indexOf.get(line.from), indexOf.get(line.to)]) {
      linesAt[end].push(line);
      shuntAt[end].kw += (line.shuntKw ?? 0) / 2;
      shuntAt[end].kvar += (line.shuntKvar ?? 0) / 2;
    }
  }
  const reached = new Set(slacks.keys());
  const lines = [];
  for (const parent of reached) {
    for (const line of linesAt[parent]) {
      const [from, to] = [indexOf.get(line.from), indexOf.get(line.to)];
      const child = from === parent ? to : from;
      if (reached.has(child)) continue;
      reached.add(child);
      const tap = 1 / (line.tapRatio ?? 1) ** 2;
      const baseKv = network.buses[to].baseKv ?? network.baseKv;
      lines.push({
        line,
        parent,
        child,
        parentRatio: from === parent ? tap : 1,
        childRatio: from === child ? tap : 1,
        baseKv,
      });
    }
  }
  return { lines, slacks, shuntAt };
}
