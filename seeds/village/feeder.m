function mpc = village
%VILLAGE  A made-up 11 kV feeder, with loads in kW and impedances in ohms.
mpc.version = '2';
mpc.baseMVA = 10;

%	bus	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	11	1	1.05	0.95;
	2	1	400	150	0	0	1	1	0	11	1	1.05	0.95;
	3	1	300	120	0	0	1	1	0	11	1	1.05	0.95;
	4	1	250	80	0	0	1	1	0	11	1	1.05	0.95;
	5	1	150	60	0	0	1	1	0	11	1	1.05	0.95;
	6	1	500	200	0	0	1	1	0	11	1	1.05	0.95;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	1	0	0	10	-10	1.02	100	1	10	0;
];

%	from	to	r	x	b	rateA	rateB	rateC	ratio	angle	status
mpc.branch = [
	1	2	0.8	0.6	0	3	0	0	0	0	1;
	2	3	1.2	0.9	0	2	0	0	0	0	1;
	3	4	1.5	1.0	0	2	0	0	0	0	1;
	4	5	2.0	1.1	0	0.7	0	0	0	0	1;
	2	6	1.4	0.9	0	2	0	0	0	0	1;
	5	6	2.0	2.0	0	2	0	0	0	0	0;
];

%% Convert to per unit and MW.
define_constants;
Zbase = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / Zbase;
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
